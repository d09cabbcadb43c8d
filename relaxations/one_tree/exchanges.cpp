#include "relaxations/one_tree/exchanges.h"

#include <algorithm>

namespace tspcp {

// Peels leaves off the tree. A vertex holds the XOR of its edges, so once only one edge is left, that is its
// number, and no adjacency list is needed.
void Exchanges::root_tree() {
  const int count = graph_->vertices();
  vertices_.assign(count, {.edge = 0});
  degree_.assign(count, 0);
  for (const auto& [weight, k] : spanning_) {
    for (const int end : {graph_->edges()[k].a, graph_->edges()[k].b}) {
      vertices_[end].edge ^= k;
      ++degree_[end];
    }
  }
  peeled_.clear();
  for (int start = 0; start < count; ++start) {
    for (int leaf = start; degree_[leaf] == 1; leaf = vertices_[leaf].parent) {
      Vertex& vertex = vertices_[leaf];
      vertex.parent = graph_->edges()[vertex.edge].a + graph_->edges()[vertex.edge].b - leaf;
      Vertex& parent = vertices_[vertex.parent];
      parent.edge ^= vertex.edge;
      vertex.order = parent.size;  // for now, relative to the parent's
      parent.size += vertex.size;
      --degree_[leaf];
      --degree_[vertex.parent];
      peeled_.push_back(leaf);
    }
  }
  for (auto leaf = peeled_.rbegin(); leaf != peeled_.rend(); ++leaf) {
    vertices_[*leaf].order += vertices_[vertices_[*leaf].parent].order;
  }
}

void Exchanges::find_supports(Cost slack) {
  std::ranges::sort(spanning_);
  bottlenecks_.reset(graph_->vertices());
  for (const auto& [weight, k] : spanning_) bottlenecks_.add(graph_->edges()[k].a, graph_->edges()[k].b);
  by_weight_.clear();
  for (int k = 0; k < graph_->spanning_edges(); ++k) {
    if (in_tree(k)) continue;
    partner_[k] = spanning_[bottlenecks_.between(graph_->edges()[k].a, graph_->edges()[k].b)].second;
    if (regret(k) <= slack) by_weight_.emplace_back(weight_[k], k);
  }
}

// Cheapest first, each edge claims the tree edges of its cycle that no other has claimed.
void Exchanges::find_replacements() {
  std::ranges::sort(by_weight_);
  covered_.reset(graph_->vertices());
  for (const auto& [weight, k] : by_weight_) {
    rivals_.push_back(k);
    for (int a = covered_.find(graph_->edges()[k].a), b = covered_.find(graph_->edges()[k].b); a != b;) {
      int& lower = vertices_[a].order > vertices_[b].order ? a : b;
      partner_[vertices_[lower].edge] = k;
      covered_.unite(lower, vertices_[lower].parent);
      lower = covered_.find(lower);
    }
  }
}

void Exchanges::pair_tie(const TreeGraph::Tie& tie, Cost slack) {
  int dearest = kNoPartner;
  int cheapest = kNoPartner;
  for (int k = tie.first; k < tie.last; ++k) {
    if (in_tree(k) && (dearest == kNoPartner || weight_[k] > weight_[dearest])) dearest = k;
    if (!in_tree(k) && (cheapest == kNoPartner || weight_[k] < weight_[cheapest])) cheapest = k;
  }
  for (int k = tie.first; k < tie.last; ++k) {
    partner_[k] = in_tree(k) ? cheapest : dearest;
    if (!in_tree(k) && regret(k) <= slack) rivals_.push_back(k);
  }
}

void Exchanges::compute(const TreeGraph& graph, std::span<const Cost> multipliers,
                        const std::vector<int>& tree, Cost slack) {
  graph_ = &graph;
  const std::size_t count = graph.edges().size();
  weight_.resize(count);
  for (std::size_t k = 0; k < count; ++k) {
    const TreeGraph::Edge& edge = graph.edges()[k];
    weight_[k] = edge.cost + multipliers[edge.u] + multipliers[edge.v];
  }
  in_tree_.assign(count, 0);
  partner_.assign(count, kNoPartner);
  spanning_.clear();
  rivals_.clear();
  for (const int k : tree) {
    in_tree_[k] = 1;
    if (k < graph.spanning_edges()) spanning_.emplace_back(weight_[k], k);
  }
  root_tree();
  find_supports(slack);
  find_replacements();
  for (const TreeGraph::Tie& tie : graph.ties()) pair_tie(tie, slack);
}

bool Exchanges::can_swap(int tree_edge, int unused_edge) const {
  if (std::max(tree_edge, unused_edge) >= graph_->spanning_edges()) {
    return std::ranges::any_of(graph_->ties(), [&](const TreeGraph::Tie& tie) {
      return tie.first <= std::min(tree_edge, unused_edge) && std::max(tree_edge, unused_edge) < tie.last;
    });
  }
  const TreeGraph::Edge& cut = graph_->edges()[tree_edge];
  const int child = vertices_[cut.a].parent == cut.b ? cut.a : cut.b;
  return below(graph_->edges()[unused_edge].a, child) != below(graph_->edges()[unused_edge].b, child);
}

}  // namespace tspcp
