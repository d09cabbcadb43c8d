#include "app/solver/conflicts/conflict.h"

#include <algorithm>
#include <numeric>

#include "app/solver/conflicts/words.h"
#include "core/problem/rules.h"

namespace tspcp {
namespace conflicts {
namespace {

// The answer is known by now, and nobody should wait long for its reason.
constexpr double kMostSeconds = 4;
constexpr double kSecondsBesideShortDay = 0.25;

Timer timer_of(const Settings& settings, const Hooks& hooks) {
  const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - hooks.started;
  const double left = settings.time_limit ? *settings.time_limit - spent.count() : kMostSeconds;
  return {std::min(left, kMostSeconds), hooks.interrupt};
}

Conflict every_stop(const Instance& instance) {
  Conflict conflict{std::vector<int>(instance.size()), "no order of these stops obeys all the rules"};
  std::iota(conflict.nodes.begin(), conflict.nodes.end(), 0);
  conflict.about_windows = !instance.windows.empty();
  return conflict;
}

// The plainest reasons come first.
Explanation explain(const Instance& instance, const Settings& settings, const Timer& timer, Solver solver) {
  if (Explanation found = clash_of_fixed_arcs(instance)) return found;
  if (Explanation found = clash_of_precedences(instance)) return found;
  if (Explanation found = plain_overload(instance)) return found;
  if (instance.size() < 2 || timer.has_run_out()) return std::nullopt;
  const Roads roads(instance);
  for (const auto look_for : {dead_end, cut_off_stop, separated_stops, late_stops, crowded_stops}) {
    if (Explanation found = look_for(roads, timer.half())) return found;
  }
  Explanation day = short_day(roads, settings, timer.half(), solver);
  const Blame blame = blame_load_or_break(instance, settings, timer, solver);
  if (!blame.is_elsewhere) {
    Conflict conflict = day.value_or(every_stop(instance));
    if (!blame.reason.empty()) conflict.reason = day ? day->reason + "; " + blame.reason : blame.reason;
    if (blame.is_capacity && !day)
      conflict.about_windows = false;  // Nothing shows that being late would help.
    return conflict;
  }
  if (!day) return shrunk_conflict(roads, settings, timer, solver);
  // A few stops may be enough to overfill the day. A long list of them would tell nothing.
  const Timer glance(std::min(timer.seconds_left(), kSecondsBesideShortDay), timer.interrupt());
  const Explanation few = shrunk_conflict(roads, settings, glance, solver);
  if (few && few->nodes.size() <= kLongestList) {
    day->nodes = few->nodes;
    day->reason += "; " + few->reason;
  }
  return day;
}

// A stop that may be late never closes, and the order within a shipment is a precedence like any other.
Instance with_hard_rules_only(Instance instance) {
  for (int stop = 0; stop < std::ssize(instance.windows); ++stop) {
    if (instance.late_cost(stop) && !instance.windows[stop].empty())
      instance.windows[stop].back().close = kInfinity;
  }
  instance.late_costs.clear();
  instance.precedences = all_precedences(instance);
  return instance;
}

// Empty if no stop closes. `--late-cost` leaves the start as it is.
std::string late_cost_advice(const Instance& instance, const Conflict& conflict, Objective objective) {
  const auto closes = [&](int stop) {
    return stop != kAnyNode && opening_hours(instance, stop).close < kInfinity;
  };
  const std::string condition = objective == Objective::kCost ? "" : "under --objective cost, ";
  if (std::ranges::any_of(conflict.nodes, [&](int stop) { return stop != instance.start && closes(stop); }))
    return "; " + condition + "--late-cost W allows late visits, and charges W for each unit of delay";
  if (!closes(instance.start)) return "";
  return "; " + condition + "a late_cost of the start's own allows a late return, which --late-cost does not";
}

}  // namespace
}  // namespace conflicts

Conflict find_conflict(const Instance& instance, const Settings& settings, const Hooks& hooks,
                       conflicts::Solver solver) {
  const Instance hard = conflicts::with_hard_rules_only(instance);
  conflicts::Explanation found =
      conflicts::explain(hard, settings, conflicts::timer_of(settings, hooks), solver);
  Conflict conflict = found ? std::move(*found) : conflicts::every_stop(hard);
  std::vector<int>& nodes = conflict.nodes;
  std::ranges::sort(nodes);
  nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());
  if (conflict.about_windows)
    conflict.reason += conflicts::late_cost_advice(hard, conflict, settings.objective);
  return conflict;
}

}  // namespace tspcp
