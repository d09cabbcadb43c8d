// Which nodes of a circuit a tour visits.
//
// The nodes fall into *clusters*, and a tour visits at most one node of each. A group is a cluster, and so is
// every other node on its own. A tour must visit a *required* cluster, and pays a *penalty* for each other
// one that it skips: the skip cost, or the prize.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/problem/instance.h"

namespace tspcp {

class Choices {
 public:
  // The cluster of a node that the rules bar, such as one that would have to come before the depot.
  static constexpr int kNoCluster = -1;

  struct Cluster {
    std::vector<int> nodes;  // empty if all are barred
    bool required = true;
    Cost penalty = 0;
  };

  Choices() = default;
  // `node_of` numbers the stops as nodes, of which there are `size`.
  Choices(const Instance& instance, Objective objective, std::span<const int> node_of, int size);

  int count() const { return static_cast<int>(clusters_.size()); }
  const Cluster& operator[](int cluster) const { return clusters_[cluster]; }
  int cluster_of(int node) const { return cluster_of_[node]; }
  // Every tour visits it.
  bool is_certain(int node) const {
    const int cluster = cluster_of(node);
    return cluster != kNoCluster && clusters_[cluster].required && clusters_[cluster].nodes.size() == 1;
  }
  // A required cluster at which walks begin and end. It is the depot, or else one of the smallest.
  int home() const { return home_; }
  // Pairs of nodes that are both visited, or neither: the ends of the shipments.
  std::span<const Arc> couples() const { return couples_; }

  int required_count() const { return required_count_; }
  Cost total_penalty() const { return total_penalty_; }
  // Every sum of penalties is a multiple of this, which is at least 1.
  Cost penalty_step() const { return penalty_step_; }
  // What a tour through these distinct nodes pays for the others; empty if it may not choose them.
  std::optional<Cost> penalty_of(std::span<const int> nodes) const;

 private:
  std::vector<Cluster> clusters_;
  std::vector<int> cluster_of_;
  std::vector<Arc> couples_;
  int home_ = 0;
  int required_count_ = 0;
  Cost total_penalty_ = 0;
  Cost penalty_step_ = 0;
};

}  // namespace tspcp
