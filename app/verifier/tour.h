// The rules of a tour and its value, on the stops of the instance.
#pragma once

#include "app/verifier/checked.h"

namespace tspcp::verifier {

// The windows of a stop. One without any, like the dummy kAnyNode, is always open from 0 on.
struct Hours {
  static constexpr Window kAlways[] = {{0, kInfinity}};
  std::span<const Window> windows = kAlways;

  Hours(const Instance& instance, int stop) {
    if (stop == kAnyNode || instance.windows.empty()) return;
    if (!instance.windows[stop].empty()) windows = instance.windows[stop];
  }
  // The first moment within a window from `time` on, and the last one up to it; infinite if there is none.
  Time first_from(Time time) const {
    const auto window = std::ranges::lower_bound(windows, time, {}, &Window::close);
    return window == windows.end() ? kInfinity : std::max(time, window->open);
  }
  Time last_up_to(Time time) const {
    const auto later = std::ranges::upper_bound(windows, time, {}, &Window::open);
    return later == windows.begin() ? -kInfinity : std::min(time, (later - 1)->close);
  }
};

inline bool can_be_late(const Instance& instance) {
  const auto closes = [](const auto& list) { return !list.empty() && list.back().close < kInfinity; };
  return std::ranges::any_of(instance.windows, closes);
}

// Returns a rule that a tour of one stop or more breaks, or else returns null and sets the value.
inline const char* price_tour(const Instance& instance, const List<int>& tour, Exact& value) {
  List<int> position(instance.size(), -1), next(instance.size(), -1);
  const auto has = [&](int stop) { return position[stop] != -1; };
  for (int at = 0; at < std::ssize(tour); ++at) {
    if (has(tour[at])) return "the tour has a stop twice";
    position[tour[at]] = at;
  }
  if (instance.start != kAnyNode && tour.front() != instance.start) return "the tour has another start";
  const int last = instance.closed() ? tour.front() : tour.back();
  if (instance.end != kAnyNode && last != instance.end) return "the tour has another end";
  Bits grouped{instance.size()};
  for (const std::vector<int>& group : instance.groups) {
    if (std::ranges::count_if(group, has) != 1) return "the tour does not have exactly one stop of a group";
    for (const int stop : group) grouped.add(stop);
  }
  value = 0;
  for (int stop = 0; stop < instance.size(); ++stop) {
    const bool required = !instance.required.empty() && instance.required[stop];
    if (has(stop) || (grouped.has(stop) && !required)) continue;
    if (required || instance.skip_costs.empty() || !instance.skip_costs[stop]) return "the tour lacks a stop";
    value += *instance.skip_costs[stop];
  }
  const bool timed = can_be_late(instance), returns = instance.closed() && tour.size() > 1;
  Time start = Hours(instance, tour[0]).windows[0].open;
  for (std::size_t at = 0; at < tour.size() - (returns ? 0 : 1); ++at) {
    const int from = tour[at], to = tour[(at + 1) % tour.size()];
    next[from] = to;
    const Time time = instance.travel_time(from, to);  // Like the start, it is at most kInfinity.
    if (instance.costs(from, to) == kInfinity || time == kInfinity) return "the tour takes a missing arc";
    value += instance.costs(from, to);
    if (timed) start = Hours(instance, to).first_from(start + instance.service_at(from) + time);
  }
  const auto takes = [&](Arc arc) { return next[arc.from] == arc.to; };
  const auto joins = [&](Arc edge) { return takes(edge) || takes({edge.to, edge.from}); };
  const auto keeps = [&](Arc rule) { return !has(rule.to) || position[rule.from] < position[rule.to]; };
  if (std::ranges::any_of(instance.forbidden, takes)) return "the tour takes a forbidden arc";
  if (!std::ranges::all_of(instance.fixed_arcs, takes)) return "the tour lacks a fixed arc";
  if (!std::ranges::all_of(instance.fixed_edges, joins)) return "the tour lacks a fixed edge";
  if (!std::ranges::all_of(instance.precedences, keeps)) return "the tour breaks a precedence";
  return start < kInfinity ? nullptr : "the tour is too late for a window";
}

}  // namespace tspcp::verifier
