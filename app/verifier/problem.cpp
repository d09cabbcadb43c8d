#include "app/verifier/problem.h"

namespace tspcp::verifier {

Problem::Problem(const Instance& instance, bool directed, const List<int>& stops)
    : instance(instance),
      directed(directed),
      n(instance.size() + (instance.closed() ? 0 : 1)),
      timed(can_be_late(instance)),
      node_of(instance.size(), -1) {
  require(stops.size() == n - 1, "the graph has the wrong number of nodes");
  const int depot = instance.closed() ? instance.start : kAnyNode;
  if (depot != kAnyNode) node_of[depot] = 0;
  stop_of.push_back(depot);
  for (const int stop : stops) {
    require(node_of[stop] == -1, "the graph has a stop twice");
    node_of[stop] = static_cast<int>(stop_of.size());
    stop_of.push_back(stop);
  }
  stop_of.push_back(depot);

  if (!instance.forbidden.empty()) forbidden_.assign(instance.size(), Bits(instance.size()));
  for (const Arc arc : instance.forbidden) forbidden_[arc.from].add(arc.to);
  for (const int stop : stop_of) windows.push_back(windows_of(instance, timed ? stop : kAnyNode));
  if (timed) departure = instance.closed() ? windows[0].front().open : instance.departure.value_or(0);
  if (timed && directed) work_out_travel();
  form_clusters();
  ordered = full && (timed || !instance.precedences.empty());
  require(directed || full, "the undirected graph needs a full problem");
}

void Problem::form_clusters() {
  clusters = {{0}};
  skip_costs.resize(1 + instance.groups.size());
  cluster_of.assign(n + 1, 0);
  for (const std::vector<int>& group : instance.groups) {
    clusters.emplace_back();
    for (const int stop : group) {
      cluster_of[node_of[stop]] = static_cast<int>(clusters.size()) - 1;
      clusters.back().push_back(node_of[stop]);
    }
    if (group.size() > 1) full = false;
  }
  const Bits needed = needed_stops(instance);
  for (int node = 1; node < n; ++node) {
    if (cluster_of[node] != 0) continue;
    cluster_of[node] = static_cast<int>(clusters.size());
    clusters.push_back({node});
    const bool kept = needed.has(stop_of[node]) || instance.skip_costs.empty();
    skip_costs.push_back(kept ? std::nullopt : instance.skip_costs[stop_of[node]]);
    if (skip_costs.back()) full = false;
  }
}

void Problem::work_out_travel() {
  travel_.resize(n * (n + 1));
  for (int tail = 0; tail < n; ++tail) {
    for (int head = 1; head <= n; ++head) {
      const int from = stop_of[tail], to = stop_of[head];
      if (from == kAnyNode || to == kAnyNode) continue;
      travel_[tail * (n + 1) + head] = instance.travel_time(from, to) + instance.service_at(from);
    }
  }
}

Cost Problem::cost(int tail, int head) const {
  const int from = stop_of[tail], to = stop_of[head];
  if (from == to) return kInfinity;
  if (from == kAnyNode) return may_come_first(to) ? 0 : kInfinity;
  if (to == kAnyNode) return may_come_last(from) ? 0 : kInfinity;
  if (!forbidden_.empty() && forbidden_[from].has(to)) return kInfinity;
  if (instance.times && (*instance.times)(from, to) == kInfinity) return kInfinity;
  return instance.costs(from, to);
}

}  // namespace tspcp::verifier
