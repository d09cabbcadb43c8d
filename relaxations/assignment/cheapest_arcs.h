// The objective as constraint (2) of Ducomman, Cambazard and Penz (2016) states it: the cost of a tour
// is the sum over next, and also over pred, so each node's cheapest arcs give a bound. O(m).
#pragma once

#include "core/engine/propagator.h"

namespace tspcp {

class CheapestArcs : public Propagator {
 public:
  explicit CheapestArcs(Model& model)
      : Propagator(model, "objective", kArcsChanged | kCutoffChanged), dearest_(arcs_.ports()) {}
  bool propagate() override;

 private:
  bool bound_by_ports(int first, int last);

  std::vector<Cost> dearest_;  // of the open arcs that the bound counts at each port
};

}  // namespace tspcp
