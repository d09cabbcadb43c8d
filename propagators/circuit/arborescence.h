// A path from the depot to the sink is an arborescence from the one, and an anti-arborescence into
// the other (Fages and Lorca, 2012, section 3.1).
//
// Every node must be within reach of the depot, and no arc may lead back to a node that lies on
// every way from the depot to its tail. The same holds towards the sink. Each round finds two
// dominator trees, in close to linear time. Directed models only.
#pragma once

#include "core/engine/propagator.h"
#include "core/graph/dominators.h"

namespace tspcp {

class Arborescence : public Propagator {
 public:
  explicit Arborescence(Model& model);
  bool propagate() override;

 private:
  void copy_arcs();

  Digraph forward_;
  Digraph backward_;
  Dominators from_depot_;
  Dominators to_sink_;
};

}  // namespace tspcp
