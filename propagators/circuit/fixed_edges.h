// The instance's fixed edges are used, in one direction or the other. Linear in their domains.
#pragma once

#include "core/engine/propagator.h"

namespace tspcp {

class FixedEdges : public Propagator {
 public:
  explicit FixedEdges(Model& model) : Propagator(model, "fixed-edges", model.directed() ? kArcsChanged : 0) {}
  bool propagate() override;
};

}  // namespace tspcp
