// An Instance in the one form that the solver works on: a closed tour from a depot.
//
// Node 0 is the depot, and the other stops follow in file order. An open path gets a dummy depot
// that joins its ends at no cost. Wherever a node is the head of an arc, `size()` also names the
// depot, as the sink that ends the tour. Service is part of the travel time, and forbidden and
// fixed arcs show as missing arcs.
//
// A tour that starts in a group has no depot. It gets a dummy too, but one without any arc: the tour goes
// from its last node straight back to its first.
#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <vector>

#include "core/problem/choices.h"
#include "core/problem/goal.h"
#include "core/problem/instance.h"
#include "core/problem/loads.h"
#include "core/problem/thresholds.h"
#include "core/problem/traits.h"

namespace tspcp {

class Circuit {
 public:
  // Needs two stops or more. `directed` keeps the arcs of a symmetric instance apart.
  Circuit(Instance instance, Objective objective, bool directed = false, const Thresholds& thresholds = {});

  const Instance& instance() const { return instance_; }
  int size() const { return size_; }
  int sink() const { return size_; }
  bool directed() const { return directed_; }
  bool timed() const { return timed_; }
  const Goal& goal() const { return goal_; }
  bool has_dummy() const { return stop_[0] == kAnyNode; }
  bool has_depot() const { return !instance_.starts_in_group; }  // even if it is the dummy
  const Thresholds& thresholds() const { return thresholds_; }
  // Those of the instance and of the goal, without any that cannot bind, such as windows that never close.
  Traits traits() const { return traits_; }
  // Rules that keep a tour from being reordered at will.
  bool has_side_constraints() const { return !traits_.lie_within(kArcRules); }
  // Tours may leave nodes out, or have a limit on their cost.
  bool is_selective() const { return !traits_.lie_within(kRulesOnFullTours); }
  // Set when the rules leave no tour, whatever the arcs are.
  bool contradictory() const { return contradictory_; }

  // kInfinity for a missing arc. Where the goal counts time, the costs are the travel times, and none is
  // above magnitude(). If it counts from time 0, a closed tour has its departure added to the first arc.
  Cost cost(int from, int to) const {
    return costs_.empty() ? compute_cost(from, to)
                          : costs_[static_cast<std::size_t>(from) * (size_ + 1) + to];
  }
  // What an arc that is present counts towards max_cost(): its cost in the instance, whatever the goal.
  Cost distance(int from, int to) const {
    if (!goal_.counts_time) return cost(from, to);
    return stop(from) == kAnyNode || stop(to) == kAnyNode ? 0 : instance_.costs(stop(from), stop(to));
  }
  Cost max_cost() const { return instance_.max_cost.value_or(kInfinity); }
  // No arc's cost has a larger magnitude.
  Cost magnitude() const { return magnitude_; }
  // Nor has the sum of the costs of a tour, or of any walk of as many arcs, even with a tour's charges for
  // lateness, its penalties or its waiting after a chosen departure. It is at most three times kMaxTotal, and
  // all arithmetic on costs relies on that.
  Cost largest_total() const { return largest_total_; }
  // The cutoff, drawn into the range of those sums, so that it is safe to scale.
  Cost cost_limit(Cost cutoff) const { return std::clamp(cutoff, -largest_total() - 1, largest_total()); }
  // Calls visit(to, cost) for every arc that leaves `from`; the depot is named 0.
  template <class Visit>
  void for_each_arc(int from, Visit visit) const;

  // From the start of service at `from` to the arrival at `to`. Only for arcs that are present.
  Time travel(int from, int to) const {
    return times_.empty() ? compute_travel(from, to)
                          : times_[static_cast<std::size_t>(from) * (size_ + 1) + to];
  }
  // Those of node 0 are the times at which the tour may leave. A node that may be late stays open for as long
  // as any tour lasts.
  std::span<const Window> windows(int node) const { return windows_[node]; }
  bool has_several_windows() const { return several_windows_; }
  // From the first start of a node to its last.
  Window span(int node) const { return spans_[node]; }
  std::span<const Window> spans() const { return spans_; }
  // The first moment from `arrival` on at which service may start; kInfinity if none.
  Time first_start(int node, Time arrival) const {
    if (arrival > spans_[node].close) return kInfinity;
    return several_windows_ ? first_start_of_several(node, arrival) : std::max(arrival, spans_[node].open);
  }
  // The last such moment up to `limit`; -kInfinity if none.
  Time last_start(int node, Time limit) const;
  // The window that holds a start.
  Window window_at(int node, Time start) const {
    return *std::ranges::lower_bound(windows_[node], start, {}, &Window::close);
  }
  // The *day*. No tour starts at its first stop before the first of these, or has its last visit after the
  // second, which may be kInfinity. And none through all nodes spends less than the third on service before
  // that visit.
  Time earliest_departure() const { return earliest_departure_; }
  Time latest_finish() const { return latest_finish_; }
  Time least_service() const { return least_service_; }
  // No tour through all nodes is worth more. The day limits the value under makespan and duration, and where
  // the costs serve as the times. Otherwise this is kInfinity.
  Cost largest_value() const { return largest_value_; }
  // The last start that is on time, and the charge for each unit of time after it.
  Time due(int node) const { return dues_[node].time; }
  Cost late_rate(int node) const { return dues_[node].rate; }
  // For a start within the node's span.
  Cost late_charge(int node, Time start) const {
    return late_rate(node) * std::max<Time>(start - due(node), 0);
  }

  Time service(int node) const { return stop(node) == kAnyNode ? 0 : instance_.service_at(stop(node)); }
  // Empty if no tour can owe one.
  const std::optional<Break>& rest() const { return rest_; }
  // Its capacity binds only if the circuit has the trait kLoads.
  const Loads& loads() const { return loads_; }
  const Choices& choices() const { return choices_; }

  // Each holds if both its nodes are visited. None names the depot.
  const std::vector<Arc>& precedences() const { return precedences_; }
  const std::vector<Arc>& fixed_edges() const { return fixed_edges_; }  // used in either direction

  // The value of a list of nodes that begins with 0; empty if it breaks a rule.
  std::optional<Cost> value(const Tour& tour) const;

  // The nodes of a tour that its arcs pass, which leaves out a dummy without arcs; and the tour for those.
  std::span<const int> cycle_of(const Tour& tour) const {
    return std::span(tour).subspan(has_depot() ? 0 : 1);
  }
  Tour tour_round(std::span<const int> cycle) const;

  int stop(int node) const { return stop_[node == size_ ? 0 : node]; }  // kAnyNode for the dummy
  Tour to_stops(const Tour& tour) const;
  Tour from_stops(const Tour& stops) const;

 private:
  struct Due {
    Time time = kInfinity;
    Cost rate = 0;
  };

  void number_nodes();
  void take_rules();
  void take_traits();
  std::vector<Window> departures(std::vector<Window> windows) const;
  void take_windows();
  void measure();
  void measure_day();
  void tabulate();
  bool keeps_order_and_edges(const Tour& tour) const;
  Cost distance_round(std::span<const int> cycle) const;
  Cost compute_cost(int from, int to) const;
  Time compute_travel(int from, int to) const;
  Time first_start_of_several(int node, Time arrival) const;

  Instance instance_;
  Goal goal_;
  Thresholds thresholds_;
  Traits traits_;
  int size_ = 0;
  bool timed_ = false;
  bool directed_ = false;
  bool contradictory_ = false;
  bool several_windows_ = false;
  Cost magnitude_ = 0;
  Cost largest_total_ = 0;
  Time earliest_departure_ = 0;
  Time latest_finish_ = kInfinity;
  Time least_service_ = 0;
  Cost largest_value_ = kInfinity;
  std::vector<int> stop_;
  std::vector<int> node_;
  std::vector<int> only_next_;  // by stop; empty unless arcs are fixed
  std::vector<int> only_previous_;
  std::vector<Arc> precedences_;
  std::vector<Arc> fixed_edges_;
  std::vector<std::vector<Window>> windows_;
  std::vector<Window> spans_;
  std::vector<Due> dues_;
  std::optional<Break> rest_;
  Loads loads_;
  Choices choices_;
  std::vector<Cost> costs_;  // tables, kept while they are small
  std::vector<Time> times_;
};

template <class Visit>
void Circuit::for_each_arc(int from, Visit visit) const {
  const auto offer = [&](int to) {
    if (const Cost value = cost(from, to); value != kInfinity) visit(to, value);
  };
  if (instance_.costs.is_sparse() && stop_[from] != kAnyNode) {
    if (has_dummy()) offer(0);
    for (const WeightedArc& entry : instance_.costs.arcs_from(stop_[from])) offer(node_[entry.arc.to]);
  } else {
    for (int to = 0; to < size_; ++to) offer(to);
  }
}

}  // namespace tspcp
