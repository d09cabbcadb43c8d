#include "app/solver/conflicts/conflict.h"

#include <algorithm>

#include "app/solver/conflicts/needed_stops.h"
#include "app/solver/conflicts/words.h"
#include "core/problem/rules.h"

namespace tspcp {
namespace conflicts {
namespace {

// The answer is known by now, and nobody should wait long for its reason.
constexpr double kMostSeconds = 4;
constexpr double kSecondsBesideShortDay = 0.25;
constexpr double kShareToExplain = 0.9;  // The rest is for the advice.

Timer timer_of(const Settings& settings, const Hooks& hooks) {
  const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - hooks.started;
  const double left = settings.time_limit ? *settings.time_limit - spent.count() : kMostSeconds;
  return {std::min(left, kMostSeconds), hooks.interrupt};
}

// The stops that are needed and the members of groups; all stops if there are none of those.
Conflict every_stop(const Instance& instance) {
  std::vector<char> counts = needed_stops(instance);
  const bool needs_all = std::ranges::count(counts, 0) == 0;
  for (const std::vector<int>& group : instance.groups) {
    for (const int member : group) counts[member] = 1;
  }
  const bool counts_none = std::ranges::count(counts, 1) == 0;
  Conflict conflict{.reason = needs_all ? "no order of these stops obeys all the rules"
                                        : "no choice and order of the stops obeys all the rules",
                    .about_windows = !instance.windows.empty()};
  for (int stop = 0; stop < instance.size(); ++stop) {
    if (counts[stop] || counts_none) conflict.nodes.push_back(stop);
  }
  return conflict;
}

Conflict blamed(const Instance& instance, const Blame& blame, const Explanation& day) {
  Conflict conflict = day.value_or(every_stop(instance));
  conflict.about_limit = !blame.is_elsewhere;
  if (!blame.reason.empty()) conflict.reason = day ? day->reason + "; " + blame.reason : blame.reason;
  if (blame.is_beside_time && !day)
    conflict.about_windows = false;  // Nothing shows that being late would help.
  return conflict;
}

// The plainest reasons come first.
Explanation explain(const Instance& instance, const Settings& settings, const Timer& timer, Solver solver) {
  const Instance sure = with_sure_rules_only(instance);
  if (Explanation found = clash_of_fixed_arcs(sure)) return found;
  if (Explanation found = clash_of_precedences(sure)) return found;
  if (Explanation found = plain_overload(sure)) return found;
  if (instance.size() < 2 || timer.has_run_out()) return std::nullopt;
  if (instance.starts_in_group)
    return blamed(instance, blame_limit(instance, settings, timer, solver), std::nullopt);
  const Roads roads(sure);
  for (const auto look_for : {dead_end, cut_off_stop, separated_stops, late_stops, crowded_stops}) {
    if (Explanation found = look_for(roads, timer.half())) return found;
  }
  Explanation day = short_day(instance, settings, timer.half(), solver);
  const Blame blame = blame_limit(instance, settings, timer, solver);
  if (!blame.is_elsewhere) return blamed(instance, blame, day);
  if (!day) {
    if (Explanation found = clash_of_groups(without_limits(instance), settings, timer, solver)) return found;
    return shrunk_conflict(roads, settings, timer, solver);
  }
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

// Whether there is a tour once the stops may be skipped that the objective prize would skip.
bool has_tour_with_fewer_stops(const Instance& hard, const Settings& settings, const Timer& timer,
                               Solver solver) {
  const Instance freer = with_free_skips(hard, Objective::kPrize);
  if (freer.skip_costs == hard.skip_costs) return false;
  Tour ends = {freer.start, freer.closed() ? kAnyNode : freer.end};
  std::erase(ends, kAnyNode);
  if (check_tour(freer, ends.empty() ? Tour{0} : ends).feasible()) return true;
  const Status status = first_tour_or_proof(freer, settings, timer, solver);
  return status == Status::kOptimal || status == Status::kFeasible;
}

// Late costs and skip costs do not go with the objective prize.
std::string skipping_advice(const Instance& instance) {
  if (instance.late_costs.empty() && instance.skip_costs.empty())
    return "; --objective prize serves the stops that fit, and skips the rest";
  return "; --skip-cost W lets any stop be skipped that is not required, and charges W for it";
}

// Empty unless the conflict has stops that could be skipped if they were not required.
std::string required_remark(const Instance& instance, std::vector<int> stops) {
  std::erase_if(stops, [&](int stop) {
    return instance.required.empty() || !instance.required[stop] || stop == instance.start ||
           stop == instance.end;
  });
  if (stops.empty()) return "";
  return "; " + stops_text(instance, stops) + (stops.size() == 1 ? " is" : " are") + " required";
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
  const Instance hard =
      conflicts::with_free_skips(conflicts::with_hard_rules_only(instance), settings.objective);
  const conflicts::Timer timer = conflicts::timer_of(settings, hooks);
  conflicts::Explanation found =
      conflicts::explain(hard, settings, timer.share(conflicts::kShareToExplain), solver);
  Conflict conflict = found ? std::move(*found) : conflicts::every_stop(hard);
  std::vector<int>& nodes = conflict.nodes;
  std::ranges::sort(nodes);
  nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());
  const bool is_prize = settings.objective == Objective::kPrize;
  if (is_prize || !instance.skip_costs.empty()) conflict.reason += conflicts::required_remark(hard, nodes);
  if ((conflict.about_windows || conflict.about_limit) &&
      conflicts::has_tour_with_fewer_stops(hard, settings, timer, solver))
    conflict.reason += conflicts::skipping_advice(instance);
  if (conflict.about_windows && !is_prize)
    conflict.reason += conflicts::late_cost_advice(hard, conflict, settings.objective);
  return conflict;
}

}  // namespace tspcp
