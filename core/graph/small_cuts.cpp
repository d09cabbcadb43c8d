#include "core/graph/small_cuts.h"

#include <algorithm>

namespace tspcp {
namespace {

constexpr int kNone = DepthFirst::kNone;

}  // namespace

SmallCuts::SmallCuts(int most_nodes, int most_edges)
    : forest_(most_nodes),
      covers_(most_nodes),
      deepest_cover_(most_nodes),
      equal_above_(most_nodes),
      last_with_(most_edges + 1, kNone),
      uncovered_above_(most_nodes) {
  found_.reserve(2 * most_nodes);
}

void SmallCuts::search(const Digraph& graph) {
  forest_.clear();
  for (int node = 0; node < graph.nodes(); ++node) forest_.explore(graph, node);
  std::fill_n(covers_.begin(), graph.nodes(), 0);
  for (int rank = graph.nodes() - 1; rank >= 0; --rank) {
    // Counts the edges that leave the subtree upwards: those inside it cancel out.
    const int node = forest_.order()[rank];
    int leaving = covers_[node];
    for (const int other : graph.heads(node)) leaving += forest_.rank(other) < rank ? 1 : -1;
    const int parent = forest_.parent(node);
    if (parent != kNone) covers_[parent] += leaving;
    covers_[node] = parent == kNone ? 0 : leaving - 1;
  }
}

void SmallCuts::find_deepest_covers(const Digraph& graph) {
  uncovered_above_.reset(graph.nodes());
  for (int rank = graph.nodes() - 1; rank >= 0; --rank) {
    const int upper = forest_.order()[rank];
    for (const int lower : graph.heads(upper)) {
      if (forest_.rank(lower) < rank || forest_.parent(lower) == upper) continue;
      for (int node = uncovered_above_.find(lower); node != upper; node = uncovered_above_.find(node)) {
        deepest_cover_[node] = {lower, upper};
        uncovered_above_.unite(node, forest_.parent(node));
      }
    }
  }
}

std::span<const SmallCuts::Edge> SmallCuts::edges_in_two_cuts(const Digraph& graph) {
  find_deepest_covers(graph);
  found_.clear();
  const auto tree_edges = forest_.order().subspan(1);
  for (const int node : tree_edges) {
    int above = last_with_[covers_[node]];
    while (above != kNone && !forest_.is_in_subtree(node, above)) above = equal_above_[above];
    equal_above_[node] = above;
    last_with_[covers_[node]] = node;
    // If all the covers of this edge also cover an edge above it that has equally many, the two have the same
    // covers, and form a cut.
    const bool paired = above != kNone && forest_.rank(above) > forest_.rank(deepest_cover_[node].upper);
    if (paired) found_.push_back({above, forest_.parent(above)});
    if (!paired && covers_[node] == 1) found_.push_back(deepest_cover_[node]);
    if (paired || covers_[node] == 1) found_.push_back({node, forest_.parent(node)});
  }
  for (const int node : tree_edges) last_with_[covers_[node]] = kNone;
  return found_;
}

}  // namespace tspcp
