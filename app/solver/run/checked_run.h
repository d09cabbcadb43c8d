// Sets up a run on an instance, and turns its outcome into a Result that the checker has confirmed.
#pragma once

#include "app/solver/run/context.h"

namespace tspcp {

// Throws UsageError if the objective takes negative costs as times. The readers cannot tell: they check
// times only where the file has some.
void require_valid_times(const Instance& instance, Objective objective);

// The instance has two stops or more. `directed` keeps the arcs of a symmetric instance apart. If `solve`
// runs out of memory, that counts as reaching the memory limit. Throws std::logic_error if the checker does
// not agree with the tour.
Result checked_run(const Instance& instance, const Settings& settings, const Hooks& hooks, bool directed,
                   const Solve& solve);

}  // namespace tspcp
