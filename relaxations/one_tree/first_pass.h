// The Held-Karp bound of an undirected circuit before any model exists, in memory linear in its nodes.
//
// The ascent runs on a few edges for each node. From time to time the minimum 1-tree of the complete
// graph is found by neighbour search: that gives a valid bound, and the edges that were lacking.
// The result ranks edges for the heuristics (Helsgaun's α-nearness, 2000), and tells which edges the
// model needs at all.
#pragma once

#include <optional>
#include <vector>

#include "core/graph/bottlenecks.h"
#include "core/graph/neighbour_search.h"
#include "core/graph/spanning_forest.h"
#include "core/heuristics/candidates.h"
#include "core/problem/halt.h"
#include "core/problem/proof.h"
#include "relaxations/scale.h"

namespace tspcp {

class FirstPass {
 public:
  // `edges` are the few to begin with.
  FirstPass(const Circuit& circuit, const std::vector<RankedArc>& edges, const Halt& halt = Halt::never());

  // `target` is the cost of a tour, or a guess at it. True if it came to a bound before a halt.
  bool climb(double target);

  // kInfinity if there is no tour. The rest needs a finite one.
  Cost lower_bound() const { return bound_ == kInfinity ? kInfinity : scale_.round_up(bound_); }
  // The multipliers of that bound.
  proof::OneTree multipliers() const { return {scale_(1), multipliers_}; }
  // The few edges, sorted by how much each would raise the bound.
  std::vector<RankedArc> ranked_edges() const;
  // All edges that a tour of at most `cutoff` can use; empty if they are more than `most`.
  std::optional<std::vector<Arc>> sieve(Cost cutoff, std::size_t most);

 private:
  struct Edge {
    int u;
    int v;
    Cost cost;  // scaled
    bool fixed;
    // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 takes the implied "< 0" for a pointer
    friend auto operator<=>(const Edge&, const Edge&) = default;
  };

  void add_edge(int u, int v);
  Cost weight(const Edge& edge) const;
  void use(const std::vector<double>& multipliers);
  Cost sparse_tree();
  bool add_complete_tree();
  void add_nearest_edges();
  void sort_edges();
  void index_tree();
  Cost marginal_cost(const Edge& edge) const;

  const Circuit& circuit_;
  const Halt& halt_;
  Scale scale_;
  NeighbourSearch search_;
  std::vector<Edge> edges_;  // sorted, so those of the depot come first
  std::vector<double> best_;
  Cost bound_ = -kInfinity;

  std::vector<Cost> multipliers_;
  std::vector<int> excess_;
  std::vector<int> tree_;  // the two edges of the depot come last
  SpanningForest forest_;
  std::vector<SpanningForest::Edge> work_;
  Bottlenecks bottlenecks_;
  std::vector<Cost> tree_weights_;  // rising
  Cost depot_weight_ = 0;           // of the dearer of its two edges
};

}  // namespace tspcp
