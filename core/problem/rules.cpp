#include "core/problem/rules.h"

#include <numeric>

namespace tspcp {
namespace {

constexpr int kLeftOut = -1;

// These three lists must name every field that bears on a tour, apart from the costs, the times and the ends.
// A new field stops this binding from compiling, until its author has decided whether it belongs in one of
// them.
[[maybe_unused]] void name_every_field(const Instance& instance) {
  [[maybe_unused]] const auto& [name, file, type, layout, costs, times, cost_decimals, time_decimals, windows,
                                service, late_costs, departure, rest, capacity, deliveries, pickups,
                                shipments, load_decimals, prizes, skip_costs, required, prize_decimals,
                                groups, max_cost, start, end, starts_in_group, precedences, fixed_arcs,
                                fixed_edges, forbidden, ids, labels, names, display, display_is_geographic,
                                seconds_per_time_unit, stop_table, read, warnings] = instance;
}

// Each of these is optional, and concerns the whole tour.
template <class Visit>
void for_each_rule_on_tour(Visit visit) {
  visit(Trait::kWindows, &Instance::departure);
  visit(Trait::kBreak, &Instance::rest);
  visit(Trait::kLoads, &Instance::capacity);
  visit(Trait::kMaxCost, &Instance::max_cost);
}

// Each of these fields is empty, or has an entry for each stop.
template <class Visit>
void for_each_rule_on_stops(Visit visit) {
  visit(Trait::kWindows, &Instance::windows);
  visit(Trait::kWindows, &Instance::service);
  visit(Trait::kLateCosts, &Instance::late_costs);
  visit(Trait::kLoads, &Instance::deliveries);
  visit(Trait::kLoads, &Instance::pickups);
  visit(Trait::kOptionalStops, &Instance::prizes);
  visit(Trait::kOptionalStops, &Instance::skip_costs);
  visit(Trait::kOptionalStops, &Instance::required);
}

// Each of these is a list of pairs of stops.
template <class Visit>
void for_each_rule_on_pairs(Visit visit) {
  visit(Trait::kPrecedences, &Instance::precedences);
  visit(Trait::kPrecedences, &Instance::shipments);
  visit(Trait::kFixedArcs, &Instance::fixed_arcs);
  visit(Trait::kFixedEdges, &Instance::fixed_edges);
  visit(Trait::kForbiddenArcs, &Instance::forbidden);
}

// Groups are the one rule that fits none of those lists. A group without any member left goes.
void keep_groups(const Instance& whole, std::span<const int> renumbered, Instance& part) {
  for (std::vector<int> group : whole.groups) {
    for (int& member : group) member = renumbered[member];
    std::erase(group, kLeftOut);
    if (!group.empty()) part.groups.push_back(std::move(group));
  }
}

}  // namespace

Traits traits_of(const Instance& instance) {
  Traits traits = instance.timed() ? Traits{Trait::kWindows} : Traits{};
  const auto note = [&](Trait trait, auto field) {
    if (!(instance.*field).empty()) traits.add(trait);
  };
  for_each_rule_on_tour([&](Trait trait, auto field) {
    if (instance.*field) traits.add(trait);
  });
  for_each_rule_on_stops(note);
  for_each_rule_on_pairs(note);
  note(Trait::kGroups, &Instance::groups);
  return traits;
}

Instance restricted(const Instance& whole, std::span<const int> stops, Traits kept) {
  std::vector<int> renumbered(whole.size(), kLeftOut);
  for (int k = 0; k < std::ssize(stops); ++k) renumbered[stops[k]] = k;
  Instance part;
  part.ids.assign(stops.begin(), stops.end());
  part.costs = whole.costs.restricted(stops);
  part.start = whole.start == kAnyNode ? kAnyNode : renumbered[whole.start];
  part.end = whole.end == kAnyNode ? kAnyNode : renumbered[whole.end];
  part.starts_in_group = whole.starts_in_group && kept.has(Trait::kGroups);
  if (whole.starts_in_group && !part.starts_in_group) part.start = part.end = 0;
  if (kept.has(Trait::kWindows) && whole.times) part.times = whole.times->restricted(stops);
  for_each_rule_on_tour([&](Trait trait, auto field) {
    if (kept.has(trait)) part.*field = whole.*field;
  });
  for_each_rule_on_stops([&](Trait trait, auto field) {
    if (!kept.has(trait) || (whole.*field).empty()) return;
    for (const int stop : stops) (part.*field).push_back((whole.*field)[stop]);
  });
  for_each_rule_on_pairs([&](Trait trait, auto field) {
    for (auto rule : whole.*field) {
      rule.from = renumbered[rule.from];
      rule.to = renumbered[rule.to];
      if (kept.has(trait) && rule.from != kLeftOut && rule.to != kLeftOut) (part.*field).push_back(rule);
    }
  });
  if (kept.has(Trait::kGroups)) keep_groups(whole, renumbered, part);
  return part;
}

Instance restricted(const Instance& whole, Traits kept) {
  std::vector<int> stops(whole.size());
  std::iota(stops.begin(), stops.end(), 0);
  return restricted(whole, stops, kept);
}

std::vector<Arc> all_precedences(const Instance& instance) {
  std::vector<Arc> precedences = instance.precedences;
  for (const Shipment& shipment : instance.shipments) precedences.push_back({shipment.from, shipment.to});
  return precedences;
}

std::vector<char> stops_named_by_rules(const Instance& instance) {
  std::vector<char> named(instance.size());
  for_each_rule_on_pairs([&](Trait /*trait*/, auto field) {
    for (const auto& rule : instance.*field) named[rule.from] = named[rule.to] = 1;
  });
  for (const std::vector<int>& group : instance.groups) {
    for (const int member : group) named[member] = 1;
  }
  return named;
}

bool have_same_rules(const Instance& instance, int a, int b, Traits traits) {
  bool same = true;
  for_each_rule_on_stops([&](Trait trait, auto field) {
    same = same &&
           (!traits.has(trait) || (instance.*field).empty() || (instance.*field)[a] == (instance.*field)[b]);
  });
  return same;
}

}  // namespace tspcp
