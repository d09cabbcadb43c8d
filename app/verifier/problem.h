// The instance in the terms of a proof. The depot is node 0. The end is n, though a certificate calls it 0.
#pragma once

#include "app/verifier/tour.h"

namespace tspcp::verifier {

struct Problem {
  const Instance& instance;
  const bool directed;
  const int n = instance.size() + (instance.closed() ? 0 : 1);
  const bool timed = can_be_late(instance);  // Otherwise all travel and all starts are 0.
  bool full = true, ordered = false;
  Time departure = 0;
  List<int> node_of, stop_of;            // The latter includes the end. A dummy is kAnyNode.
  List<int> cluster_of;                  // by node; the end shares cluster 0 with the depot
  List<std::optional<Cost>> skip_costs;  // by cluster; empty if it cannot be skipped
  List<int> needed;                      // the nodes that every tour has, whatever their clusters allow

  // `stops` has the stop of each node from 1 on.
  Problem(const Instance& instance, bool directed, const List<int>& stops)
      : instance(instance), directed(directed), node_of(instance.size(), -1), cluster_of(n + 1) {
    require(stops.size() == n - 1, "the graph has the wrong number of nodes");
    stop_of.assign(n + 1, instance.closed() ? instance.start : kAnyNode);
    std::ranges::copy(stops, stop_of.begin() + 1);
    for (int node = instance.closed() ? 0 : 1; node < n; ++node) node_of[stop_of[node]] = node;
    require(std::ranges::count(node_of, -1) == 0, "the graph has a stop twice");
    if (timed) departure = instance.closed() ? hours(0).windows[0].open : instance.departure.value_or(0);
    // A tour begins when its first stop opens, so a dummy may not leave later than that.
    for (int stop = 0; stop < instance.size(); ++stop) {
      if (may_come_first(stop)) departure = std::min(departure, Hours(instance, stop).windows[0].open);
    }
    form_clusters();
    // With n clusters that cannot be skipped, each node is one of them.
    full = std::ranges::count_if(skip_costs, [](const std::optional<Cost>& cost) { return !cost; }) == n;
    ordered = full && (timed || !instance.precedences.empty());
    require(directed || full, "the undirected graph needs a full problem");
  }

  void form_clusters() {
    for (int stop = 0; stop < instance.size(); ++stop) {
      const bool required = !instance.required.empty() && instance.required[stop];
      if (required || stop == instance.start || stop == instance.end) needed.push_back(node_of[stop]);
    }
    for (const auto* fixed : {&instance.fixed_arcs, &instance.fixed_edges}) {
      for (const Arc arc : *fixed) needed.insert(needed.end(), {node_of[arc.from], node_of[arc.to]});
    }
    skip_costs.emplace_back();
    for (const std::vector<int>& group : instance.groups) {
      for (const int stop : group) cluster_of[node_of[stop]] = static_cast<int>(skip_costs.size());
      skip_costs.emplace_back();
    }
    for (int node = 1; node < n; ++node) {
      if (cluster_of[node] != 0) continue;
      cluster_of[node] = static_cast<int>(skip_costs.size());
      skip_costs.push_back(instance.skip_costs.empty() ? std::nullopt : instance.skip_costs[stop_of[node]]);
    }
    for (const int node : needed) skip_costs[cluster_of[node]].reset();
  }

  Hours hours(int node) const { return {instance, timed ? stop_of[node] : kAnyNode}; }
  bool may_come_first(int stop) const { return instance.start == kAnyNode || stop == instance.start; }
  bool may_come_last(int stop) const { return instance.end == kAnyNode || stop == instance.end; }
};

}  // namespace tspcp::verifier
