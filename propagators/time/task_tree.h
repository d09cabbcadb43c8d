// When can a set of tasks on one machine be done, with or without one more task out of a second,
// *optional* set? The Θ-Λ-tree (Vilím, Barták and Čepek, 2004) answers at once, and takes a change in
// logarithmic time.
#pragma once

#include <vector>

#include "core/problem/types.h"

namespace tspcp {

class TaskTree {
 public:
  explicit TaskTree(int tasks);

  // Tasks are numbered by rising release. Set them all and call build(); all are then required.
  void set(int task, Time release, Time duration);
  void build();

  void make_optional(int task);
  void remove(int task);

  // The earliest end of the required tasks, their deadlines aside.
  Time end() const { return nodes_[1].end; }
  // The same with the optional task that delays it most.
  Time end_with_optional() const { return nodes_[1].end_with_optional; }
  // That task. Only if there is a delay.
  int worst_optional() const;

 private:
  static constexpr Time kLongAgo = -4 * kInfinity;

  // Of the tasks below one node of the tree.
  struct Summary {
    Time work = 0;
    Time end = kLongAgo;
    Time work_with_optional = 0;
    Time end_with_optional = kLongAgo;
  };

  void summarise(int node);
  void update_above(int leaf);

  int first_leaf_;
  std::vector<Summary> nodes_;
};

}  // namespace tspcp
