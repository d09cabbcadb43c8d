// Builds a first tour under windows, however wide they are.
//
// Nodes are inserted where they take least time, those with the narrowest windows first. The ones that fit
// nowhere wait in a pool. Ruin and recreate then makes room for them, and the longer a node has waited, the
// more it counts (after Christiaens and Vanden Berghe, 2020). The walk is on time throughout.
#pragma once

#include <vector>

#include "core/heuristics/rebuilder.h"
#include "core/problem/halt.h"

namespace tspcp {

class FirstTour {
 public:
  // The precedences are closed.
  FirstTour(const Circuit& circuit, const Precedences& precedences, Random& random);

  // Goes on for so many ticks beyond the first insertion of each node, or until the pool is empty.
  void build(std::int64_t ticks, const Halt& halt);
  bool is_complete() const { return pool_.empty(); }
  // From the depot to the sink. It may take a missing arc, and the nodes of the pool may make it late.
  std::vector<int> order();

 private:
  std::vector<int> insert_all(std::span<const int> nodes, const Halt& halt);
  std::vector<int> nearest_to(int centre);
  void sort_by_width(std::vector<int>& nodes) const;
  void make_room();

  const Circuit& circuit_;
  Random& random_;
  Rebuilder rebuilder_;
  std::vector<int> walk_;  // empty before the first insertions
  double length_ = 0;
  std::vector<int> pool_;
  std::vector<double> urgency_;  // by node
  std::int64_t ticks_ = 0;
};

}  // namespace tspcp
