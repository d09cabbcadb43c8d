#include "app/solver/conflicts/conflict.h"

#include <algorithm>
#include <numeric>

namespace tspcp {
namespace conflicts {
namespace {

// The answer is known by now, and nobody should wait long for its reason.
constexpr double kMostSeconds = 4;

Deadline deadline_of(const Settings& settings, const Hooks& hooks) {
  const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - hooks.started;
  const double left = settings.time_limit ? *settings.time_limit - spent.count() : kMostSeconds;
  return {std::min(left, kMostSeconds), hooks.interrupt};
}

// The plainest reasons come first.
Explanation explain(const Instance& instance, const Settings& settings, const Deadline& deadline,
                    Solver solver) {
  if (Explanation found = clash_of_fixed_arcs(instance)) return found;
  if (Explanation found = clash_of_precedences(instance)) return found;
  if (instance.size() < 2 || deadline.passed()) return std::nullopt;
  const Roads roads(instance);
  for (const auto look_for : {dead_end, cut_off_stop, separated_stops, late_stops, crowded_stops}) {
    if (Explanation found = look_for(roads, deadline.half())) return found;
  }
  return shrunk_conflict(roads, settings, deadline, solver);
}

Conflict every_stop(const Instance& instance) {
  Conflict conflict{std::vector<int>(instance.size()), "no order of these stops obeys all the rules"};
  std::iota(conflict.nodes.begin(), conflict.nodes.end(), 0);
  return conflict;
}

}  // namespace
}  // namespace conflicts

Conflict find_conflict(const Instance& instance, const Settings& settings, const Hooks& hooks,
                       conflicts::Solver solver) {
  conflicts::Explanation found =
      conflicts::explain(instance, settings, conflicts::deadline_of(settings, hooks), solver);
  if (!found) return conflicts::every_stop(instance);
  std::vector<int>& nodes = found->nodes;
  std::ranges::sort(nodes);
  nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());
  return std::move(*found);
}

}  // namespace tspcp
