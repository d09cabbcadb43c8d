// Ties the start times to the value, where the goal depends on them (core/problem/goal.h). The earliest
// starts give a lower bound, and the cutoff gives deadlines. Linear.
//
// Where time counts, the tour must end within the cutoff of its departure, or of time 0. Where lateness is
// charged, the charges that the earliest starts make certain are added to the bound on the arcs, and no node
// may be so late that its charge would take that sum past the cutoff.
#pragma once

#include "core/engine/propagator.h"

namespace tspcp {

class TimeValue : public Propagator {
 public:
  explicit TimeValue(Model& model)
      : Propagator(model, "time-value", kTimesChanged | kCutoffChanged | kArcBoundRaised) {}
  bool propagate() override;

 private:
  bool limit_time();
  bool limit_lateness();
};

}  // namespace tspcp
