// Groups that no tour can serve together.
#include "app/solver/conflicts/explanations.h"
#include "app/solver/conflicts/words.h"
#include "core/problem/checker.h"

namespace tspcp::conflicts {
namespace {

// A tour may then visit any number of the members of these groups.
Instance without_groups(Instance instance, std::ptrdiff_t first, std::ptrdiff_t end) {
  const std::vector<char> kept = stops_never_skipped(instance);
  instance.skip_costs.resize(instance.size());
  for (std::ptrdiff_t group = first; group < end; ++group) {
    for (const int member : instance.groups[group]) {
      if (!kept[member]) instance.skip_costs[member] = 0;
    }
  }
  instance.groups.erase(instance.groups.begin() + first, instance.groups.begin() + end);
  return instance;
}

}  // namespace

Explanation clash_of_groups(Instance instance, const Settings& settings, const Timer& timer, Solver solver) {
  const auto count = std::ssize(instance.groups);
  if (count == 0) return std::nullopt;
  const Status status =
      first_tour_or_proof(without_groups(instance, 0, count), settings, timer.half(), solver);
  if (status == Status::kInfeasible || status == Status::kUnknown) return std::nullopt;
  for (std::ptrdiff_t group = count - 1; group >= 0 && instance.groups.size() > 1 && !timer.has_run_out();
       --group) {
    Instance fewer = without_groups(instance, group, group + 1);
    if (first_tour_or_proof(fewer, settings, timer.half(), solver) == Status::kInfeasible)
      instance = std::move(fewer);
  }

  Conflict conflict{.about_windows = !instance.windows.empty()};
  std::vector<std::string> groups;
  for (const std::vector<int>& group : instance.groups) {
    conflict.nodes.insert(conflict.nodes.end(), group.begin(), group.end());
    groups.push_back("the group of " + stops_text(instance, group));
  }
  conflict.reason = "no tour that obeys the other rules visits exactly one stop of " +
                    std::string(groups.size() > 1 ? "each of " : "") + listed(std::move(groups));
  return conflict;
}

}  // namespace tspcp::conflicts
