// Sets up a run on an instance, and turns its outcome into a Result that the checker has confirmed.
#pragma once

#include "app/solver/run/context.h"

namespace tspcp {

// Throws UsageError if the objective does not go with the instance: if it would take negative costs as times,
// or has no place for the late costs or the skip costs. The readers cannot tell, as they do not know the
// objective.
void require_fitting_objective(const Instance& instance, Objective objective);

// The instance has two stops or more. `directed` keeps the arcs of a symmetric instance apart. If `solve`
// runs out of memory, that counts as reaching the memory limit. Throws std::logic_error if the checker does
// not agree with the tour.
Result checked_run(const Instance& instance, const Settings& settings, const Hooks& hooks, bool directed,
                   const Solve& solve);

}  // namespace tspcp
