// The cumulated distance, constraint (4) of Ducomman, Cambazard and Penz (2016).
//
// Distances are counted above the cheapest arc out of each node, which every tour pays anyway and
// which leaves no negative cost. An arc goes if the distance up to its tail and the distance on from
// its head leave no room for it. Two runs of Dijkstra's algorithm.
#pragma once

#include "core/engine/propagator.h"
#include "core/graph/node_heap.h"

namespace tspcp {

class CumulatedDistance : public Propagator {
 public:
  explicit CumulatedDistance(Model& model);  // directed
  bool propagate() override;

 private:
  Cost surplus(int arc) const { return arcs_.cost(arc) - cheapest_[arcs_.ends(arc).from]; }
  void measure(bool forward, std::vector<Cost>& distance);

  NodeHeap<Cost> heap_;
  std::vector<Cost> cheapest_;
  std::vector<Cost> so_far_;
  std::vector<Cost> to_go_;
};

}  // namespace tspcp
