// One node dominates another if it lies on every path from the root to it.
//
// Semidominators come from Lengauer and Tarjan (1979), and the tree from their nearest common
// ancestors (Georgiadis, 2005). Quadratic at worst and close to linear in practice; no recursion
// and no allocation.
#pragma once

#include <vector>

#include "core/graph/depth_first.h"

namespace tspcp {

class Dominators {
 public:
  explicit Dominators(int most_nodes);

  // `reverse` is `graph` with its arcs turned round. False if some node is out of the root's reach;
  // dominates() then has no meaning.
  [[nodiscard]] bool find(const Digraph& graph, const Digraph& reverse, int root);

  // Every node dominates itself.
  bool dominates(int upper, int lower) const {
    const int top = search_.rank(upper);
    const int offset = place_[search_.rank(lower)] - place_[top];
    return offset >= 0 && offset < size_[top];
  }

 private:
  int least_semidominator(int rank, int linked_from);
  void number_tree(int count);

  DepthFirst search_;
  // All are indexed by depth-first rank, and the first four hold ranks.
  std::vector<int> semidominator_;
  std::vector<int> shortcut_;  // an ancestor in the depth-first tree
  std::vector<int> least_;     // the least semidominator from here to just below the shortcut
  std::vector<int> immediate_;
  std::vector<int> place_;  // a subtree of the dominator tree takes `size_` places in a row
  std::vector<int> size_;
  std::vector<int> path_;
};

}  // namespace tspcp
