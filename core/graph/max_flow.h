// Maximum flows by shortest augmenting paths, for the small and sparse graphs of cut separation.
#pragma once

#include <limits>
#include <vector>

#include "core/graph/bits.h"

namespace tspcp {

class MaxFlow {
 public:
  void reset(int nodes);
  // `back` is the capacity in the other direction.
  void add_edge(int from, int to, double capacity, double back = 0);

  // Returns once the flow reaches `enough`. Nodes in `closed`, if it is given, carry no flow.
  double solve(int source, int sink, double enough = std::numeric_limits<double>::infinity(),
               ConstBits closed = {});
  // After a flow that fell short of `enough`: the source's side of a minimum cut, as small as can be.
  const std::vector<int>& source_side() const { return reached_; }
  bool on_source_side(int node) const { return mark_[node] == search_; }

  // Edges looked at so far.
  std::int64_t ticks() const { return ticks_; }

 private:
  struct Half {
    int to;
    int next;
    double capacity;
    double left;
  };

  bool find_path(int source, int sink, ConstBits closed);

  std::vector<Half> halves_;  // in pairs
  std::vector<int> first_;
  std::vector<int> came_by_;
  std::vector<int> mark_;
  std::vector<int> reached_;
  std::vector<int> touched_;
  int search_ = 0;
  std::int64_t ticks_ = 0;
};

}  // namespace tspcp
