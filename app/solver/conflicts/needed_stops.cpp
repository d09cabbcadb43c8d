#include "app/solver/conflicts/needed_stops.h"

#include <algorithm>

#include "core/graph/union_find.h"
#include "core/problem/checker.h"

namespace tspcp::conflicts {

Instance with_free_skips(Instance instance, Objective objective) {
  const std::vector<char> skippable = skippable_stops(instance, objective);
  instance.prizes.clear();
  instance.skip_costs.clear();
  if (std::ranges::count(skippable, 1) == 0) return instance;
  for (const char may_go : skippable)
    instance.skip_costs.push_back(may_go ? std::optional<Cost>(0) : std::nullopt);
  return instance;
}

std::vector<char> needed_stops(const Instance& instance) {
  std::vector<char> is_optional = skippable_stops(instance, Objective::kCost);
  const std::vector<char> kept = stops_never_skipped(instance);
  for (const std::vector<int>& group : instance.groups) {
    for (const int member : group) is_optional[member] = group.size() > 1 && !kept[member];
  }
  UnionFind together(instance.size());
  for (const Shipment& shipment : instance.shipments) together.unite(shipment.from, shipment.to);
  std::vector<char> needed(instance.size());
  for (int stop = 0; stop < instance.size(); ++stop) {
    if (!is_optional[stop]) needed[together.find(stop)] = 1;
  }
  for (int stop = 0; stop < instance.size(); ++stop) needed[stop] = needed[together.find(stop)];
  return needed;
}

Instance with_sure_rules_only(Instance instance) {
  const std::vector<char> needed = needed_stops(instance);
  const auto is_unsure = [&needed](const auto& rule) { return !needed[rule.from] || !needed[rule.to]; };
  std::erase_if(instance.precedences, is_unsure);
  std::erase_if(instance.shipments, is_unsure);
  for (std::vector<Amount>* amounts : {&instance.deliveries, &instance.pickups}) {
    for (int stop = 0; stop < std::ssize(*amounts); ++stop) {
      if (!needed[stop]) (*amounts)[stop] = 0;
    }
  }
  return instance;
}

}  // namespace tspcp::conflicts
