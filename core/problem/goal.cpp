#include "core/problem/goal.h"

#include <algorithm>
#include <numeric>

namespace tspcp {
namespace {

Time closing_of(const Instance& instance, int stop) {
  return instance.windows.empty() || instance.windows[stop].empty() ? kInfinity
                                                                    : instance.windows[stop].back().close;
}

bool has_soft_deadline(const Instance& instance) {
  for (int stop = 0; stop < std::ssize(instance.late_costs); ++stop) {
    if (instance.late_costs[stop] && closing_of(instance, stop) < kInfinity) return true;
  }
  return false;
}

}  // namespace

// A tour that starts in a group never waits, so its time is the sum of its arcs.
Goal::Goal(const Instance& instance, Objective named)
    : objective(named),
      counts_arcs(named != Objective::kPrize),
      counts_time(counts_arcs && named != Objective::kCost && !instance.starts_in_group),
      counts_from_departure(counts_time && named == Objective::kDuration),
      charges_lateness(named == Objective::kCost && has_soft_deadline(instance)) {}

Time last_opening(const Instance& instance) {
  Time last = instance.rest ? instance.rest->window.close : 0;
  for (const std::vector<Window>& windows : instance.windows) {
    if (!windows.empty()) last = std::max(last, windows.back().open);
  }
  return last;
}

Time horizon_of(const Instance& instance) {
  return last_opening(instance) + instance.rest.value_or(Break{}).duration +
         std::reduce(instance.service.begin(), instance.service.end()) +
         instance.size() * instance.times.value_or(instance.costs).magnitude_bound();
}

Cost most_late_charges(const Instance& instance) {
  const Time horizon = horizon_of(instance);
  Cost total = 0;
  for (int stop = 0; stop < instance.size(); ++stop) {
    const Time delay = horizon - closing_of(instance, stop);
    const Cost rate = instance.late_cost(stop).value_or(0);
    if (delay <= 0) continue;
    if (rate > (kInfinity - total) / delay) return kInfinity;
    total += rate * delay;
  }
  return total;
}

}  // namespace tspcp
