// Start times follow the arcs and the precedence bits: constraints (5), (12) and (14) of Ducomman,
// Cambazard and Penz (2016).
//
// A node starts no sooner than its quickest live predecessor allows, nor before any node that must
// precede it allows. One pass of Dijkstra's algorithm, in which a node waits for all of those, reaches
// the fixpoint of both; a mirrored pass gives the latest starts. Arcs that arrive too late go.
// O(m log n + n^2).
#pragma once

#include <vector>

#include "core/engine/propagator.h"
#include "core/graph/node_heap.h"

namespace tspcp {

class Schedule : public Propagator {
 public:
  explicit Schedule(Model& model);
  bool propagate() override;

 private:
  template <bool kForward>
  bool sweep();

  NodeHeap<Time> heap_;
  std::vector<Time> by_arc_;
  std::vector<Time> by_order_;
  std::vector<int> waiting_for_;  // nodes that must come first; -1 once settled
};

}  // namespace tspcp
