// The solver's front door: Instance and Settings in, Result out.
//
// Each function throws UsageError for settings that cannot work, and std::logic_error if the
// solver catches itself in a mistake.
#pragma once

#include <atomic>
#include <chrono>
#include <functional>
#include <string>
#include <vector>

#include "app/solver/settings.h"
#include "core/problem/instance.h"
#include "core/problem/part.h"
#include "core/problem/result.h"
#include "core/search/machine/resources.h"

namespace tspcp {

// How a caller follows and interrupts a run. Callbacks come from any thread, one at a time.
struct Hooks {
  // The time limit and the reported seconds count from here.
  std::chrono::steady_clock::time_point started = std::chrono::steady_clock::now();
  const std::atomic<bool>* interrupt = nullptr;
  std::function<void(const Progress&)> on_progress;    // at improvements, and a few times a second
  std::function<void(const std::string&)> on_warning;  // the solver's warnings, as they arise
  std::function<void(const std::string&)> on_advice;   // for a person who is watching; not in the result
  std::function<void(const std::string&)> on_phase;    // details for `-v`
};

Result solve(const Instance& instance, const Settings& settings, const Hooks& hooks = {});

// The named bounds, or hk, ap, lnp, lp and ng, each alone on a fresh model.
BoundsReport root_bounds(const Instance& instance, const Settings& settings, const Hooks& hooks = {});

// Always `count` parts. The objective and the upper bound must be the same when they are solved.
std::vector<Part> split(const Instance& instance, const Settings& settings, int count,
                        const Hooks& hooks = {});

// The result speaks of the part's regions and its carried tour: `optimal`, `infeasible` and
// `cutoff` mean that the part is closed, and the lower bound holds within it.
Result solve_part(const Instance& instance, const Part& part, const Settings& settings,
                  const Hooks& hooks = {});

}  // namespace tspcp
