#include "core/problem/choices.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "core/problem/rules.h"

namespace tspcp {
namespace {

// By stop: whether a rule demands this very stop.
std::vector<char> demanded_stops(const Instance& instance) {
  std::vector<char> demanded = instance.required;
  demanded.resize(instance.size());
  for (const int end : {instance.start, instance.end}) {
    if (end != kAnyNode) demanded[end] = 1;
  }
  for (const std::vector<Arc>* fixed : {&instance.fixed_arcs, &instance.fixed_edges}) {
    for (const Arc arc : *fixed) demanded[arc.from] = demanded[arc.to] = 1;
  }
  return demanded;
}

// Empty if the objective does not let the stop be skipped.
std::optional<Cost> penalty_for(const Instance& instance, Objective objective, int stop) {
  if (objective == Objective::kPrize) return instance.prize(stop);
  return objective == Objective::kCost && !instance.skip_costs.empty() ? instance.skip_costs[stop]
                                                                       : std::nullopt;
}

// The groups, and then each other stop alone. They still list stops, and not nodes.
std::vector<Choices::Cluster> clusters_of(const Instance& instance, Objective objective) {
  const std::vector<char> demanded = demanded_stops(instance);
  std::vector<char> grouped(instance.size());
  std::vector<Choices::Cluster> clusters;
  for (std::vector<int> members : instance.groups) {
    for (const int stop : members) grouped[stop] = 1;
    // A member that is demanded shuts out all the others.
    const auto is_demanded = [&](int stop) { return demanded[stop] != 0; };
    const auto count = std::ranges::count_if(members, is_demanded);
    std::erase_if(members, [&](int stop) { return count > (is_demanded(stop) ? 1 : 0); });
    clusters.push_back({std::move(members)});
  }
  for (int stop = 0; stop < instance.size(); ++stop) {
    if (grouped[stop] != 0) continue;
    const std::optional<Cost> penalty =
        demanded[stop] != 0 ? std::nullopt : penalty_for(instance, objective, stop);
    clusters.push_back({{stop}, !penalty, penalty.value_or(0)});
  }
  return clusters;
}

}  // namespace

Choices::Choices(const Instance& instance, Objective objective, std::span<const int> node_of, int size)
    : clusters_(clusters_of(instance, objective)), cluster_of_(size, kNoCluster) {
  std::vector<char> barred(instance.size());
  for (const Arc rule : all_precedences(instance)) {
    if (rule.from == rule.to || node_of[rule.to] == 0) barred[rule.from] = 1;
  }
  for (Cluster& cluster : clusters_) {
    std::erase_if(cluster.nodes, [&](int stop) { return barred[stop] != 0; });
    for (int& node : cluster.nodes) node = node_of[node];
  }
  if (!instance.closed()) clusters_.push_back({{0}});  // the dummy depot
  for (const Shipment& shipment : instance.shipments)
    couples_.push_back({node_of[shipment.from], node_of[shipment.to]});

  for (int index = 0; index < count(); ++index) {
    const Cluster& cluster = clusters_[index];
    for (const int node : cluster.nodes) cluster_of_[node] = index;
    required_count_ += cluster.required ? 1 : 0;
    total_penalty_ += cluster.penalty;
    penalty_step_ = std::gcd(penalty_step_, cluster.penalty);
    if (cluster.required && cluster.nodes.size() < clusters_[home_].nodes.size()) home_ = index;
  }
  penalty_step_ = std::max<Cost>(penalty_step_, 1);
  if (cluster_of_[0] != kNoCluster) home_ = cluster_of_[0];
}

std::optional<Cost> Choices::penalty_of(std::span<const int> nodes) const {
  std::vector<char> visited(clusters_.size());
  Cost penalty = total_penalty_;
  int required = 0;
  for (const int node : nodes) {
    const int cluster = cluster_of_[node];
    if (cluster == kNoCluster || std::exchange(visited[cluster], 1) != 0) return std::nullopt;
    penalty -= clusters_[cluster].penalty;
    required += clusters_[cluster].required ? 1 : 0;
  }
  // No member of a group is in a shipment, so the cluster of such a node stands for it.
  const auto is_visited = [&](int node) {
    return cluster_of_[node] != kNoCluster && visited[cluster_of_[node]] != 0;
  };
  const auto is_parted = [&](Arc couple) { return is_visited(couple.from) != is_visited(couple.to); };
  if (required < required_count_ || std::ranges::any_of(couples_, is_parted)) return std::nullopt;
  return penalty;
}

}  // namespace tspcp
