// The cuts of one and of two edges in an undirected graph, in near-linear time and without
// recursion or allocation.
//
// In a depth-first forest every other edge joins a node to one of its ancestors, and *covers* the
// tree edges between them. A tree edge without a cover is a bridge. A cut of two is a tree edge with
// its only cover, or two tree edges that have the same covers.
#pragma once

#include <span>
#include <vector>

#include "core/graph/depth_first.h"
#include "core/graph/union_find.h"

namespace tspcp {

class SmallCuts {
 public:
  struct Edge {
    int lower;
    int upper;
  };

  SmallCuts(int most_nodes, int most_edges);

  // The graph lists each edge at both of its ends, and has no loops or parallel edges.
  void search(const Digraph& graph);

  const DepthFirst& forest() const { return forest_; }
  // Nothing leaves the node's subtree but the edge to its parent, if it has one.
  bool is_uncovered(int node) const { return covers_[node] == 0; }
  // For the graph just searched, which must be connected and without bridges. May repeat an edge.
  std::span<const Edge> edges_in_two_cuts(const Digraph& graph);

 private:
  void find_deepest_covers(const Digraph& graph);

  DepthFirst forest_;
  // A tree edge is indexed by its lower node. `covers_` counts its covers.
  std::vector<int> covers_;
  std::vector<Edge> deepest_cover_;  // the one whose upper end is furthest from the root
  std::vector<int> equal_above_;     // the nearest ancestor with as many covers
  std::vector<int> last_with_;       // by number of covers
  UnionFind uncovered_above_;
  std::vector<Edge> found_;
};

}  // namespace tspcp
