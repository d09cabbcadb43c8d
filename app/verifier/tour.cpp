#include "app/verifier/tour.h"

#include <algorithm>

namespace tspcp::verifier {

Bits needed_stops(const Instance& instance) {
  Bits needed(instance.size());
  for (int stop = 0; stop < instance.size(); ++stop) {
    if (stop == instance.start || stop == instance.end) needed.add(stop);
    if (!instance.required.empty() && instance.required[stop]) needed.add(stop);
  }
  for (const auto* fixed : {&instance.fixed_arcs, &instance.fixed_edges}) {
    for (const Arc arc : *fixed) needed.add(arc.from), needed.add(arc.to);
  }
  return needed;
}

bool can_be_late(const Instance& instance) {
  return std::ranges::any_of(instance.windows,
                             [](const auto& list) { return !list.empty() && list.back().close < kInfinity; });
}

std::span<const Window> windows_of(const Instance& instance, int stop) {
  static constexpr Window kAlways[] = {{0, kInfinity}};
  if (stop == kAnyNode || instance.windows.empty() || instance.windows[stop].empty()) return kAlways;
  return instance.windows[stop];
}

PricedTour price_tour(const Instance& instance, std::span<const int> tour) {
  const auto broken = [](const char* rule) { return PricedTour{0, rule}; };
  constexpr int kAbsent = -1;
  List<int> position(instance.size(), kAbsent);
  for (std::size_t at = 0; at < tour.size(); ++at) {
    if (position[tour[at]] != kAbsent) return broken("the tour has a stop twice");
    position[tour[at]] = static_cast<int>(at);
  }
  const auto has = [&](int stop) { return position[stop] != kAbsent; };
  if (instance.start != kAnyNode && tour.front() != instance.start)
    return broken("the tour has another start");
  if (instance.end != kAnyNode && !instance.closed() && tour.back() != instance.end) {
    return broken("the tour has another end");
  }

  Exact value = 0;
  Bits grouped(instance.size());
  for (const std::vector<int>& group : instance.groups) {
    if (std::ranges::count_if(group, has) != 1) return broken("the tour has not exactly one stop of a group");
    for (const int stop : group) grouped.add(stop);
  }
  const Bits needed = needed_stops(instance);
  for (int stop = 0; stop < instance.size(); ++stop) {
    if (has(stop) || (grouped.has(stop) && !needed.has(stop))) continue;
    if (needed.has(stop) || instance.skip_costs.empty() || !instance.skip_costs[stop]) {
      return broken("the tour lacks a stop that cannot be skipped");
    }
    value += *instance.skip_costs[stop];
  }

  List<int> next(instance.size(), kAbsent);
  const bool timed = can_be_late(instance);
  const Time departure = instance.closed() ? 0 : instance.departure.value_or(0);
  Time start = first_open(windows_of(instance, tour.front()), departure);
  const std::size_t arcs = instance.closed() && tour.size() > 1 ? tour.size() : tour.size() - 1;
  for (std::size_t at = 0; at < arcs; ++at) {
    const int from = tour[at], to = tour[(at + 1) % tour.size()];
    const Time time = instance.travel_time(from, to);
    if (instance.costs(from, to) == kInfinity || time == kInfinity)
      return broken("the tour takes a missing arc");
    next[from] = to;
    value += instance.costs(from, to);
    // Each of the three terms is at most kInfinity, so their sum fits.
    if (timed) start = first_open(windows_of(instance, to), start + instance.service_at(from) + time);
  }
  if (start >= kInfinity) return broken("the tour is too late for a window");

  const auto takes = [&](Arc arc) { return next[arc.from] == arc.to; };
  const auto joins = [&](Arc edge) { return takes(edge) || takes({edge.to, edge.from}); };
  const auto keeps = [&](Arc rule) { return !has(rule.to) || position[rule.from] < position[rule.to]; };
  if (std::ranges::any_of(instance.forbidden, takes)) return broken("the tour takes a forbidden arc");
  if (!std::ranges::all_of(instance.fixed_arcs, takes)) return broken("the tour lacks a fixed arc");
  if (!std::ranges::all_of(instance.fixed_edges, joins)) return broken("the tour lacks a fixed edge");
  if (!std::ranges::all_of(instance.precedences, keeps)) return broken("the tour breaks a precedence");
  return {value};
}

}  // namespace tspcp::verifier
