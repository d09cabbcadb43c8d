// The solver's front door: Instance and Settings in, Result out.
//
// Each function throws UsageError for settings that cannot work, and std::logic_error if the
// solver catches itself in a mistake.
#pragma once

#include <vector>

#include "app/solver/methods/methods.h"
#include "app/solver/run/hooks.h"
#include "app/solver/run/settings.h"
#include "core/problem/instance.h"
#include "core/problem/part.h"
#include "core/problem/result.h"
#include "core/search/machine/resources.h"

namespace tspcp {

Result solve(const Instance& instance, const Settings& settings, const Hooks& hooks = {});

// Why an infeasible instance has no tour; see conflicts/conflict.h. solve() calls it unless told not to.
Conflict explain_infeasibility(const Instance& instance, const Settings& settings, const Hooks& hooks = {});

// The named bounds, or all of them, each alone on a fresh model.
BoundsReport root_bounds(const Instance& instance, const Settings& settings, const Hooks& hooks = {});

// Always `count` parts. The objective and the upper bound must be the same when they are solved.
std::vector<Part> split(const Instance& instance, const Settings& settings, int count,
                        const Hooks& hooks = {});

// The result speaks of the part's regions and its carried tour: `optimal`, `infeasible` and
// `cutoff` mean that the part is closed, and the lower bound holds within it.
Result solve_part(const Instance& instance, const Part& part, const Settings& settings,
                  const Hooks& hooks = {});

}  // namespace tspcp
