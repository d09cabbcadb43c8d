#include "core/problem/goal.h"

#include <algorithm>
#include <numeric>

#include "core/problem/circuit.h"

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

// kInfinity if the walk is then too late.
Time finish_from(const Circuit& circuit, std::span<const int> walk, Time departure) {
  Time clock = departure;
  for (std::size_t k = 1; k < walk.size() && clock < kInfinity; ++k)
    clock = circuit.first_start(walk[k], clock + circuit.travel(walk[k - 1], walk[k]));
  return clock;
}

// For each finish, only the latest departure that reaches it is of interest. If the walk then still waits,
// leaving any later misses a window. So each round moves on by at least one window.
Time shortest_duration(const Circuit& circuit, std::span<const int> walk, Time finish) {
  Time shortest = kInfinity;
  while (finish < kInfinity) {
    Time departure = finish;
    Time travel = 0;
    for (std::size_t k = walk.size() - 1; k > 0; --k) {
      const Time step = circuit.travel(walk[k - 1], walk[k]);
      departure = circuit.last_start(walk[k - 1], departure - step);
      travel += step;
    }
    shortest = std::min(shortest, finish - departure);
    if (shortest == travel || !circuit.has_several_windows()) break;
    finish = finish_from(circuit, walk, circuit.first_start(0, departure + 1));
  }
  return shortest;
}

}  // namespace

Goal::Goal(const Instance& instance, Objective named)
    : objective(named),
      counts_time(named != Objective::kCost),
      counts_from_departure(named == Objective::kDuration),
      charges_lateness(named == Objective::kCost && has_soft_deadline(instance)) {}

Cost value_of(const Circuit& circuit, std::span<const int> walk, EarliestRun run) {
  const Goal& goal = circuit.goal();
  if (goal.counts_from_departure) return shortest_duration(circuit, walk, run.finish);
  return goal.counts_time ? run.finish : run.cost;
}

Time last_opening(const Instance& instance) {
  Time last = 0;
  for (const std::vector<Window>& windows : instance.windows) {
    if (!windows.empty()) last = std::max(last, windows.back().open);
  }
  return last;
}

Time horizon_of(const Instance& instance) {
  return last_opening(instance) + std::reduce(instance.service.begin(), instance.service.end()) +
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
