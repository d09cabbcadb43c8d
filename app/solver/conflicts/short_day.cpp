// The end closes before any tour gets there. The least makespan without that deadline tells by how much.
#include "app/solver/conflicts/explanations.h"
#include "app/solver/conflicts/needed_stops.h"
#include "app/solver/conflicts/words.h"
#include "core/problem/rules.h"

namespace tspcp::conflicts {
namespace {

// The makespan skips nothing, so the stops that could be skipped are left out beforehand.
Instance without_optional_stops(const Instance& instance) {
  if (instance.skip_costs.empty()) return instance;
  const std::vector<char> needed = needed_stops(instance);
  std::vector<int> stops;
  for (int stop = 0; stop < instance.size(); ++stop) {
    if (needed[stop] || !instance.skip_costs[stop]) stops.push_back(stop);
  }
  return restricted(instance, stops, kAllTraits - Traits{Trait::kOptionalStops});
}

}  // namespace

Explanation short_day(const Instance& whole, const Settings& settings, const Timer& timer, Solver solver) {
  const Time closing = whole.end == kAnyNode ? kInfinity : opening_hours(whole, whole.end).close;
  if (closing == kInfinity || timer.has_run_out()) return std::nullopt;
  // The makespan leaves at once, but a tour that may leave later can end sooner by owing no break.
  if (settings.objective == Objective::kDuration && whole.rest && !whole.departure) return std::nullopt;
  Instance unhurried = without_optional_stops(whole);
  unhurried.windows[unhurried.end].back().close = kInfinity;
  const Settings quickest{.objective = Objective::kMakespan,
                          .explain_infeasibility = false,
                          .time_limit = timer.seconds_left(),
                          .memory_limit_mb = settings.memory_limit_mb};
  const Result result = solver(unhurried, quickest, {.interrupt = timer.interrupt()});
  if (!result.value) return std::nullopt;

  const Time most = *result.value - closing;
  // A way through a stop that was left out may be quicker, so the bound then proves nothing.
  const Time bound = unhurried.size() == whole.size() ? result.lower_bound.value_or(closing) : closing;
  const Time least = std::max(bound, closing) - closing;
  const std::string amount = least == most ? span_text(whole, most)
                             : least > 0   ? span_text(whole, least) + " to " + span_text(whole, most)
                                           : "up to " + span_text(whole, most);
  return Conflict{.nodes = {whole.end},
                  .reason = "the day is too short by " + amount + ": the tour must end at " +
                            stop_text(whole, whole.end) + " by " + moment_text(whole, closing) +
                            ", and the quickest tour " + (least == most ? "" : "found ") +
                            "that obeys the other rules ends at " + moment_text(whole, *result.value),
                  .about_windows = true,
                  .short_by = most};
}

}  // namespace tspcp::conflicts
