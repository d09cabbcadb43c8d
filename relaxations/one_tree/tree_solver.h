// Finds the cheapest tree of a TreeGraph under given multipliers: by Prim's algorithm on a matrix
// while the graph is dense, by Borůvka's on the edge list once filtering has thinned it.
#pragma once

#include <span>
#include <vector>

#include "core/graph/spanning_forest.h"
#include "relaxations/one_tree/tree_graph.h"

namespace tspcp {

class TreeSolver {
 public:
  // To be called whenever the graph has changed.
  void prepare(const TreeGraph& graph);
  // Fills `tree` with edge numbers, those of the ties last. False if there is no tree.
  bool solve(const TreeGraph& graph, std::span<const Cost> multipliers, std::vector<int>& tree);

 private:
  bool span_sparse(const TreeGraph& graph, std::span<const Cost> multipliers, std::vector<int>& tree);
  bool span_dense(std::span<const Cost> multipliers, std::vector<int>& tree);

  SpanningForest forest_;
  std::vector<SpanningForest::Edge> work_;

  // The matrix has a row for each port that lacks an arc.
  bool dense_ = false;
  std::vector<int> ports_;
  std::vector<int> row_of_;
  std::vector<Cost> costs_;
  std::vector<int> edge_at_;
  std::vector<Cost> offsets_;
  std::vector<Cost> keys_;
  std::vector<Cost> parents_;
};

}  // namespace tspcp
