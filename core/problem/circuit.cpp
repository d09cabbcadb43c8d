#include "core/problem/circuit.h"

#include <algorithm>
#include <numeric>

#include "core/problem/rules.h"
#include "core/problem/schedule/resource.h"

namespace tspcp {
namespace {

constexpr int kFree = -1;
constexpr int kTorn = -2;  // fixed to two different stops
// Under these traits, a tour is as good backwards if its arcs are.
constexpr Traits kEitherWay =
    Traits{Trait::kFixedEdges, Trait::kForbiddenArcs} + (kAllTraits - kRulesOnFullTours);

bool has_deadline(const Instance& instance) {
  return std::ranges::any_of(instance.windows, [](const auto& windows) {
    return !windows.empty() && windows.back().close < kInfinity;
  });
}

// `forbidden` is sorted.
bool has_one_way_ban(const Instance& instance) {
  return !std::ranges::all_of(instance.forbidden, [&](Arc arc) {
    return std::ranges::binary_search(instance.forbidden, Arc{arc.to, arc.from});
  });
}

// Without a deadline, times matter only where they are missing.
bool has_one_way_time(const Instance& instance) {
  if (!instance.times || instance.times->is_geometric()) return false;
  bool one_way = false;
  instance.times->for_each_stored([&](Arc arc, Time /*time*/) {
    one_way = (*instance.times)(arc.to, arc.from) == kInfinity;
    return !one_way;
  });
  return one_way;
}

}  // namespace

Circuit::Circuit(Instance instance, Objective objective, bool directed, const Thresholds& thresholds)
    : instance_(std::move(instance)), goal_(instance_, objective), thresholds_(thresholds) {
  number_nodes();
  std::ranges::sort(instance_.forbidden);
  timed_ = goal_.counts_time || has_deadline(instance_) || instance_.rest;
  take_windows();
  if (timed_) measure_day();
  loads_ = Loads(instance_, node_, sink());
  choices_ = Choices(instance_, objective, node_, size_);
  take_traits();
  // Below four nodes a tour has no second orientation worth saving.
  directed_ = directed || size_ < 4 || !traits_.lie_within(kEitherWay) ||
              traits_of(instance_).has(Trait::kPrecedences) || has_one_way_ban(instance_) ||
              !instance_.costs.is_symmetric() || has_one_way_time(instance_);
  take_rules();
  measure();
  if (size_ <= thresholds.most_nodes_in_tables) tabulate();
}

void Circuit::number_nodes() {
  stop_ = {instance_.closed() ? instance_.start : kAnyNode};
  node_.assign(instance_.size(), 0);
  for (int stop = 0; stop < instance_.size(); ++stop) {
    if (stop == stop_[0]) continue;
    node_[stop] = static_cast<int>(stop_.size());
    stop_.push_back(stop);
  }
  size_ = static_cast<int>(stop_.size());
}

void Circuit::take_traits() {
  traits_ = traits_of(instance_) - Traits{Trait::kWindows, Trait::kLateCosts, Trait::kPrecedences,
                                          Trait::kBreak,   Trait::kLoads,     Trait::kOptionalStops};
  const auto binds = [this](Arc rule) { return node_[rule.from] != 0 && node_[rule.to] != 0; };
  if (std::ranges::any_of(all_precedences(instance_), binds)) traits_.add(Trait::kPrecedences);
  if (choices_.required_count() < choices_.count()) traits_.add(Trait::kOptionalStops);
  if (!goal_.counts_arcs) traits_.add(Trait::kPrize);
  if (rest_) traits_.add(Trait::kBreak);
  if (loads_.bind()) traits_.add(Trait::kLoads);
  if (timed_) traits_.add(Trait::kWindows);
  if (goal_.charges_lateness) traits_.add(Trait::kLateCosts);
  if (goal_.counts_time) traits_.add(goal_.counts_from_departure ? Trait::kDuration : Trait::kMakespan);
}

void Circuit::take_rules() {
  contradictory_ = !is_selective() && loads_.are_too_heavy();
  for (int cluster = 0; cluster < choices_.count(); ++cluster)
    contradictory_ |= choices_[cluster].required && choices_[cluster].nodes.empty();
  for (const Arc rule : all_precedences(instance_)) {
    if (node_[rule.from] != 0 && node_[rule.to] != 0)
      precedences_.push_back({node_[rule.from], node_[rule.to]});
  }
  if (!instance_.fixed_arcs.empty()) only_next_ = only_previous_ = std::vector(instance_.size(), kFree);
  const auto tie = [](int& slot, int stop) { slot = slot == kFree || slot == stop ? stop : kTorn; };
  for (const Arc arc : instance_.fixed_arcs) {
    contradictory_ |= arc.from == arc.to;
    tie(only_next_[arc.from], arc.to);
    tie(only_previous_[arc.to], arc.from);
  }
  for (const Arc edge : instance_.fixed_edges) {
    contradictory_ |= edge.from == edge.to;
    const auto [low, high] = std::minmax(node_[edge.from], node_[edge.to]);
    fixed_edges_.push_back({low, high});
  }
  for (const int stop : {instance_.start, instance_.end}) {
    if (has_dummy() && !directed_ && stop != kAnyNode) fixed_edges_.push_back({0, node_[stop]});
  }
  std::ranges::sort(fixed_edges_);
  fixed_edges_.erase(std::unique(fixed_edges_.begin(), fixed_edges_.end()), fixed_edges_.end());
}

// Of the depot's windows, what is left for leaving it.
std::vector<Window> Circuit::departures(std::vector<Window> windows) const {
  const Time first = instance_.departure.value_or(windows[0].open);
  if (instance_.departure || !goal_.counts_from_departure) return {{first, first}};
  windows.back().close = std::min(windows.back().close, last_opening(instance_));  // no later one is better
  return windows;
}

void Circuit::take_windows() {
  if (!timed_) return;
  const Time horizon = goal_.charges_lateness ? horizon_of(instance_) : 0;
  for (int node = 0; node <= size_; ++node) {
    const bool always_open =
        stop(node) == kAnyNode || instance_.windows.empty() || instance_.windows[stop(node)].empty();
    std::vector<Window> windows = always_open ? std::vector<Window>(1) : instance_.windows[stop(node)];
    if (node == 0) windows = departures(std::move(windows));
    Due& due = dues_.emplace_back(Due{windows.back().close});
    if (node != 0 && due.time < horizon && instance_.late_cost(stop(node))) {
      due.rate = instance_.late_cost(stop(node)).value();
      windows.back().close = horizon;
    }
    several_windows_ |= windows.size() > 1;
    spans_.push_back({windows.front().open, windows.back().close});
    windows_.push_back(std::move(windows));
  }
}

void Circuit::measure() {
  magnitude_ = (goal_.counts_time && instance_.times ? *instance_.times : instance_.costs).magnitude_bound();
  if (goal_.counts_time) {
    if (!instance_.service.empty()) magnitude_ += std::ranges::max(instance_.service);
    if (!goal_.counts_from_departure) magnitude_ += spans_[0].open;
    // One late opening or long service can outweigh all the travel, and does not recur on every arc.
    magnitude_ = std::min(magnitude_, kMaxTotal / instance_.size());
  }
  largest_total_ = size_ * magnitude_ + choices_.total_penalty();
  if (goal_.counts_from_departure)
    largest_total_ += last_opening(instance_) + rest_.value_or(Break{}).duration;
  if (goal_.charges_lateness) largest_total_ += most_late_charges(instance_);
}

void Circuit::measure_day() {
  earliest_departure_ = spans_[0].open;
  latest_finish_ = spans_[sink()].close;
  least_service_ = std::reduce(instance_.service.begin(), instance_.service.end());
  if (has_dummy()) {
    // The dummy never closes, so the stops that an open path may begin and end with decide.
    Window ends{kInfinity, 0};
    Time last_service = 0;  // An open path ends as service at its last stop starts.
    for (int node = 1; node < size_; ++node) {
      if (instance_.start == kAnyNode || instance_.start == stop(node))
        ends.open = std::min(ends.open, spans_[node].open);
      if (instance_.end != kAnyNode && instance_.end != stop(node)) continue;
      ends.close = std::max(ends.close, spans_[node].close);
      last_service = std::max(last_service, instance_.service_at(stop(node)));
    }
    earliest_departure_ = std::max(earliest_departure_, ends.open);
    latest_finish_ = ends.close;
    least_service_ -= last_service;
  }
  if (instance_.rest && earliest_departure_ < instance_.rest->window.close &&
      instance_.rest->window.close < latest_finish_)
    rest_ = instance_.rest;
  if (latest_finish_ == kInfinity) return;
  if (goal_.counts_time) largest_value_ = latest_finish_ - (goal_.counts_from_departure ? spans_[0].open : 0);
  if (goal_.is_sum_of_arcs() && !instance_.times)
    largest_value_ = latest_finish_ - earliest_departure_ - least_service_;
}

void Circuit::tabulate() {
  const std::size_t width = size_ + 1;
  std::vector<Cost> costs(size_ * width);
  std::vector<Time> times(timed_ ? costs.size() : 0);
  for (int from = 0; from < size_; ++from) {
    for (int to = 0; to <= size_; ++to) {
      const Cost value = !directed_ && to < from ? costs[to * width + from] : compute_cost(from, to);
      costs[from * width + to] = value;
      if (timed_) times[from * width + to] = value == kInfinity ? kInfinity : compute_travel(from, to);
    }
  }
  costs_ = std::move(costs);
  times_ = std::move(times);
}

Cost Circuit::compute_cost(int from, int to) const {
  const int tail = stop(from);
  const int head = stop(to);
  if (tail == head || (!has_depot() && (tail == kAnyNode || head == kAnyNode))) return kInfinity;
  if (!only_next_.empty()) {
    if (tail != kAnyNode && only_next_[tail] != kFree && (only_next_[tail] != head || head == kAnyNode))
      return kInfinity;
    if (head != kAnyNode && only_previous_[head] != kFree &&
        (only_previous_[head] != tail || tail == kAnyNode))
      return kInfinity;
  }
  if (tail == kAnyNode)
    return !directed_ || instance_.start == kAnyNode || instance_.start == head ? 0 : kInfinity;
  if (head == kAnyNode)
    return !directed_ || instance_.end == kAnyNode || instance_.end == tail ? 0 : kInfinity;
  const Cost value = instance_.costs(tail, head);
  if (instance_.times && (*instance_.times)(tail, head) == kInfinity) return kInfinity;
  if (!instance_.forbidden.empty() && std::ranges::binary_search(instance_.forbidden, Arc{tail, head}))
    return kInfinity;
  if (!goal_.counts_time || value == kInfinity) return value;
  const Time before = from == 0 && !goal_.counts_from_departure ? spans_[0].open : 0;
  return std::min(before + compute_travel(from, to), magnitude_);
}

Time Circuit::compute_travel(int from, int to) const {
  const int tail = stop(from);
  const int head = stop(to);
  if (tail == kAnyNode || head == kAnyNode) return 0;
  return instance_.service_at(tail) + instance_.travel_time(tail, head);
}

Time Circuit::first_start_of_several(int node, Time arrival) const {
  const auto& windows = windows_[node];
  const auto window = std::partition_point(windows.begin(), windows.end(),
                                           [arrival](const Window& w) { return w.close < arrival; });
  return std::max(arrival, window->open);
}

Time Circuit::last_start(int node, Time limit) const {
  if (limit < spans_[node].open) return -kInfinity;
  if (!several_windows_) return std::min(limit, spans_[node].close);
  const auto& windows = windows_[node];
  const auto after = std::partition_point(windows.begin(), windows.end(),
                                          [limit](const Window& w) { return w.open <= limit; });
  return std::min(limit, std::prev(after)->close);
}

// The tour has distinct nodes, and among them those of the fixed edges.
bool Circuit::keeps_order_and_edges(const Tour& tour) const {
  if (precedences_.empty() && fixed_edges_.empty()) return true;
  std::vector<int> position(size_, -1);
  for (int k = 0; k < std::ssize(tour); ++k) position[tour[k]] = k;
  const auto is_reversed = [&](Arc rule) {
    return position[rule.to] >= 0 && position[rule.from] > position[rule.to];
  };
  const auto is_parted = [&](Arc edge) {
    const int apart = std::abs(position[edge.from] - position[edge.to]);
    return apart != 1 && apart != std::ssize(tour) - (has_depot() ? 1 : 2);
  };
  return std::ranges::none_of(precedences_, is_reversed) && std::ranges::none_of(fixed_edges_, is_parted);
}

// kInfinity if an arc is missing.
Cost Circuit::distance_round(std::span<const int> cycle) const {
  Cost total = 0;
  for (std::size_t k = 0; cycle.size() > 1 && k < cycle.size(); ++k) {
    const int next = cycle[(k + 1) % cycle.size()];
    if (cost(cycle[k], next) == kInfinity) return kInfinity;
    total += distance(cycle[k], next);
  }
  return total;
}

std::optional<Cost> Circuit::value(const Tour& tour) const {
  if (contradictory_ || std::ssize(tour) < (has_dummy() ? 2 : 1) || tour[0] != 0) return std::nullopt;
  const std::span<const int> cycle = cycle_of(tour);
  const std::optional<Cost> penalty = choices_.penalty_of(cycle);
  if (!penalty || !keeps_order_and_edges(tour)) return std::nullopt;
  if (loads_.bind() && loads_.peak_along(tour) > loads_.capacity()) return std::nullopt;
  if (instance_.max_cost && distance_round(cycle) > *instance_.max_cost) return std::nullopt;
  // The depot alone takes no arc and no time.
  const Cost least =
      has_depot() && tour.size() > 1 ? value_along(*this, cycle.subspan(1)) : distance_round(cycle);
  return least < kInfinity ? std::optional((goal_.counts_arcs ? least : 0) + *penalty) : std::nullopt;
}

Tour Circuit::tour_round(std::span<const int> cycle) const {
  Tour tour(has_depot() ? 0 : 1, 0);
  tour.insert(tour.end(), cycle.begin(), cycle.end());
  return tour;
}

Tour Circuit::to_stops(const Tour& tour) const {
  Tour stops;
  for (const int node : tour) {
    if (stop_[node] != kAnyNode) stops.push_back(stop_[node]);
  }
  if (!has_depot()) {
    std::rotate(stops.begin(), std::ranges::find_first_of(stops, instance_.groups.front()), stops.end());
    return stops;
  }
  const bool backwards = stops.back() == instance_.start || stops.front() == instance_.end;
  if (has_dummy() && backwards) std::ranges::reverse(stops);
  return stops;
}

Tour Circuit::from_stops(const Tour& stops) const {
  Tour tour(has_dummy() ? 1 : 0, 0);
  for (const int stop : stops) tour.push_back(node_[stop]);
  return tour;
}

}  // namespace tspcp
