// A directed graph that is filled node by node, and refilled without allocating.
#pragma once

#include <span>
#include <vector>

namespace tspcp {

class Digraph {
 public:
  Digraph(int most_nodes, int most_arcs) : first_(most_nodes + 1, 0), heads_(most_arcs) {}

  void clear() { nodes_ = arcs_ = 0; }
  // Give the arcs that leave node 0 and call end_node(), then do the same for node 1, and so on.
  void add_arc(int head) { heads_[arcs_++] = head; }
  void end_node() { first_[++nodes_] = arcs_; }

  int nodes() const { return nodes_; }
  std::span<const int> heads(int node) const {
    return {heads_.data() + first_[node], heads_.data() + first_[node + 1]};
  }

 private:
  std::vector<int> first_;
  std::vector<int> heads_;
  int nodes_ = 0;
  std::size_t arcs_ = 0;
};

}  // namespace tspcp
