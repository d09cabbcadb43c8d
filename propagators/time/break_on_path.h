// Schedules the break along the path of fixed arcs that leaves the depot. The other propagators ignore the
// break, which only makes their times too early. This one raises them, and fails a tour that cannot hold it.
// Linear.
#pragma once

#include "core/engine/propagator.h"

namespace tspcp {

class BreakOnPath : public Propagator {
 public:
  // The circuit has a break.
  explicit BreakOnPath(Model& model) : Propagator(model, "break", kArcsChanged | kTimesChanged) {}
  bool propagate() override;
};

}  // namespace tspcp
