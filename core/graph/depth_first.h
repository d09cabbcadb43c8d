// A depth-first forest, grown without recursion or allocation.
#pragma once

#include <span>
#include <vector>

#include "core/graph/digraph.h"

namespace tspcp {

class DepthFirst {
 public:
  static constexpr int kNone = -1;

  explicit DepthFirst(int most_nodes);

  void clear();
  // Adds the tree of the unvisited nodes that `root` reaches; nothing if it is visited itself.
  void explore(const Digraph& graph, int root);

  // The visited nodes, each before its descendants. A node's rank is its place in this list.
  std::span<const int> order() const { return order_; }
  int rank(int node) const { return rank_[node]; }  // kNone if unvisited

  // For visited nodes.
  int parent(int node) const { return parent_[node]; }  // kNone for a root
  bool is_in_subtree(int node, int top) const { return rank_[top] <= rank_[node] && rank_[node] < end_[top]; }

 private:
  void visit(int node, int parent);

  std::vector<int> order_;
  std::vector<int> rank_;
  std::vector<int> end_;  // the first rank past the node's subtree
  std::vector<int> parent_;
  std::vector<int> arcs_tried_;
};

}  // namespace tspcp
