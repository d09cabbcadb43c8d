// The cheapest way to force each edge into or out of a minimum tree (Benchimol, van Hoeve, Régin,
// Rousseau and Rueher, 2012).
//
// An unused edge would push out its *support*, the dearest tree edge on the cycle that it closes. A
// tree edge would give way to its *replacement*, the cheapest edge across the cut that it leaves.
// Both are called its partner here. O(m log n).
#pragma once

#include <span>
#include <vector>

#include "core/graph/bottlenecks.h"
#include "relaxations/one_tree/tree_graph.h"

namespace tspcp {

class Exchanges {
 public:
  static constexpr int kNoPartner = -1;

  // Unused edges whose regret exceeds `slack` count as gone, and replace nothing.
  void compute(const TreeGraph& graph, std::span<const Cost> multipliers, const std::vector<int>& tree,
               Cost slack);

  Cost weight(int edge) const { return weight_[edge]; }
  bool in_tree(int edge) const { return in_tree_[edge] != 0; }
  int partner(int edge) const { return partner_[edge]; }
  // The marginal cost of an unused edge, or the replacement cost of a tree edge.
  Cost regret(int edge) const {
    return partner_[edge] == kNoPartner ? kInfinity : std::abs(weight_[edge] - weight_[partner_[edge]]);
  }
  // The unused edges that are not gone.
  const std::vector<int>& rivals() const { return rivals_; }
  // Whether swapping the two gives a tree again. Constant time.
  bool can_swap(int tree_edge, int unused_edge) const;

 private:
  struct Vertex {
    int parent = -1;
    int edge = -1;  // to the parent
    int order = 0;  // its subtree is numbered from here
    int size = 1;
  };

  void root_tree();
  void find_supports(Cost slack);
  void find_replacements();
  void pair_tie(const TreeGraph::Tie& tie, Cost slack);
  bool below(int vertex, int top) const {
    return static_cast<unsigned>(vertices_[vertex].order - vertices_[top].order) <
           static_cast<unsigned>(vertices_[top].size);
  }

  const TreeGraph* graph_ = nullptr;
  std::vector<Cost> weight_;
  std::vector<char> in_tree_;
  std::vector<int> partner_;
  std::vector<int> rivals_;
  std::vector<std::pair<Cost, int>> spanning_;
  std::vector<std::pair<Cost, int>> by_weight_;
  std::vector<Vertex> vertices_;
  Bottlenecks bottlenecks_;
  std::vector<int> degree_;
  std::vector<int> peeled_;
  UnionFind covered_;
};

}  // namespace tspcp
