#include "core/graph/dominators.h"

#include <algorithm>

namespace tspcp {

Dominators::Dominators(int most_nodes)
    : search_(most_nodes),
      semidominator_(most_nodes),
      shortcut_(most_nodes),
      least_(most_nodes),
      immediate_(most_nodes),
      place_(most_nodes),
      size_(most_nodes) {
  path_.reserve(most_nodes);
}

// The least semidominator of the node and of those of its ancestors whose ranks are `linked_from` or more.
int Dominators::least_semidominator(int rank, int linked_from) {
  for (int step = rank; shortcut_[step] >= linked_from; step = shortcut_[step]) path_.push_back(step);
  for (; !path_.empty(); path_.pop_back()) {
    const int step = path_.back();
    least_[step] = std::min(least_[step], least_[shortcut_[step]]);
    shortcut_[step] = shortcut_[shortcut_[step]];
  }
  return least_[rank];
}

void Dominators::number_tree(int count) {
  // First each node's offset from its immediate dominator, then its place.
  std::fill_n(size_.begin(), count, 1);
  for (int rank = count - 1; rank > 0; --rank) {
    place_[rank] = size_[immediate_[rank]];
    size_[immediate_[rank]] += size_[rank];
  }
  place_[0] = 0;
  for (int rank = 1; rank < count; ++rank) place_[rank] += place_[immediate_[rank]];
}

bool Dominators::find(const Digraph& graph, const Digraph& reverse, int root) {
  search_.clear();
  search_.explore(graph, root);
  const int count = graph.nodes();
  if (search_.order().size() < count) return false;
  for (int rank = count - 1; rank > 0; --rank) {
    const int node = search_.order()[rank];
    int least = rank;
    for (const int tail : reverse.heads(node)) {
      const int from = search_.rank(tail);
      least = std::min(least, from <= rank ? from : least_semidominator(from, rank + 1));
    }
    semidominator_[rank] = least_[rank] = least;
    immediate_[rank] = shortcut_[rank] = search_.rank(search_.parent(node));
  }
  for (int rank = 1; rank < count; ++rank) {
    while (immediate_[rank] > semidominator_[rank]) immediate_[rank] = immediate_[immediate_[rank]];
  }
  number_tree(count);
  return true;
}

}  // namespace tspcp
