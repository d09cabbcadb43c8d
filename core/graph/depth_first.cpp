#include "core/graph/depth_first.h"

namespace tspcp {

DepthFirst::DepthFirst(int most_nodes)
    : rank_(most_nodes, kNone), end_(most_nodes), parent_(most_nodes), arcs_tried_(most_nodes) {
  order_.reserve(most_nodes);
}

void DepthFirst::clear() {
  for (const int node : order_) rank_[node] = kNone;
  order_.clear();
}

void DepthFirst::visit(int node, int parent) {
  rank_[node] = static_cast<int>(order_.size());
  order_.push_back(node);
  parent_[node] = parent;
  arcs_tried_[node] = 0;
}

void DepthFirst::explore(const Digraph& graph, int root) {
  if (rank_[root] != kNone) return;
  visit(root, kNone);
  for (int node = root; node != kNone;) {
    const auto heads = graph.heads(node);
    int k = arcs_tried_[node];
    while (k < heads.size() && rank_[heads[k]] != kNone) ++k;
    if (k < heads.size()) {
      arcs_tried_[node] = k + 1;
      visit(heads[k], node);
      node = heads[k];
    } else {
      end_[node] = static_cast<int>(order_.size());
      node = parent_[node];
    }
  }
}

}  // namespace tspcp
