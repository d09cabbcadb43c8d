// Says why an instance has no tour.
#pragma once

#include "app/solver/conflicts/explanations.h"

namespace tspcp {

// The instance is known to be infeasible. Returns a small set of stops that cannot all be served,
// whatever the other stops allow; or the end alone, if it takes many stops to overfill the day. It keeps to
// the time limit and the interrupt, and then returns the smallest conflict proved so far.
Conflict find_conflict(const Instance& instance, const Settings& settings, const Hooks& hooks,
                       conflicts::Solver solver);

}  // namespace tspcp
