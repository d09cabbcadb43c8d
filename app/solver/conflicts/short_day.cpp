// The end closes before any tour gets there. The least makespan without that deadline tells by how much.
#include "app/solver/conflicts/explanations.h"
#include "app/solver/conflicts/words.h"

namespace tspcp::conflicts {

Explanation short_day(const Roads& roads, const Settings& settings, const Timer& timer, Solver solver) {
  const Instance& whole = roads.instance();
  const Time closing = whole.end == kAnyNode ? kInfinity : opening_hours(whole, whole.end).close;
  if (closing == kInfinity || timer.has_run_out()) return std::nullopt;
  // The makespan leaves at once, but a tour that may leave later can end sooner by owing no break.
  if (settings.objective == Objective::kDuration && whole.rest && !whole.departure) return std::nullopt;
  Instance unhurried = whole;
  unhurried.windows[whole.end].back().close = kInfinity;
  const Settings quickest{.objective = Objective::kMakespan,
                          .explain_infeasibility = false,
                          .time_limit = timer.seconds_left(),
                          .memory_limit_mb = settings.memory_limit_mb};
  const Result result = solver(unhurried, quickest, {.interrupt = timer.interrupt()});
  if (!result.value) return std::nullopt;

  const Time most = *result.value - closing;
  const Time least = std::max(result.lower_bound.value_or(closing), closing) - closing;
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
