// What forcing each arc into an assignment really costs: its reduced cost plus the shortest path back
// through the residual graph (Régin, 2002; Ducomman, Cambazard and Penz, 2016).
//
// One run of Dijkstra's algorithm serves all rows that are joined by cycles of cost zero, and it goes
// no further than the slack. O(n m log n) at worst.
#pragma once

#include <vector>

#include "core/graph/strong_components.h"
#include "relaxations/assignment/assignment.h"

namespace tspcp {

class ExactCosts {
 public:
  explicit ExactCosts(Model& model);

  // Removes the arcs that would raise the assignment's value by more than `slack`.
  bool filter(const Assignment& assignment, Cost slack);

 private:
  void find_distances(const Assignment& assignment, int source, Cost slack);

  Model& model_;
  const ArcDomains& arcs_;
  Digraph tight_;
  StrongComponents components_;
  NodeHeap<Cost> heap_;
  std::vector<Cost> distance_;
};

}  // namespace tspcp
