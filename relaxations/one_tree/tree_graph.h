// The graph on which a spanning-tree relaxation is solved: the open arcs as undirected edges
// between ports, with each chain of fixed arcs drawn together into one vertex. Deep in the search
// that leaves a fraction of the nodes.
#pragma once

#include <vector>

#include "core/engine/arc_domains.h"
#include "core/graph/union_find.h"
#include "relaxations/scale.h"

namespace tspcp {

class TreeGraph {
 public:
  enum class Shape {
    kOneTree,  // a tree of the other chains, and the depot's chain tied on at both ends
    kPathTree  // directed: one tree, in which the depot and the sink are separate vertices
  };
  struct Edge {
    int u;  // ports, which carry the multipliers
    int v;
    int a;  // vertices; unused on an edge of a tie
    int b;
    int arc;
    Cost cost;  // scaled
  };
  // The edges at one end of the depot's chain, of which the 1-tree takes the `wanted` cheapest.
  struct Tie {
    int first;
    int last;
    int wanted;
  };

  // False if the fixed arcs close a cycle.
  bool build(const ArcDomains& arcs, const Scale& scale, Shape shape);

  int chains() const { return chains_; }
  int vertices() const { return vertices_; }
  int ports() const { return static_cast<int>(demand_.size()); }
  int vertex_of(int port) const { return vertex_[port]; }     // -1 on the depot's chain of a 1-tree
  const std::vector<int>& demand() const { return demand_; }  // arcs that each port still lacks
  Cost fixed_cost() const { return fixed_cost_; }

  // The edges that compete for the spanning tree come first, then those of each tie.
  std::vector<Edge>& edges() { return edges_; }
  const std::vector<Edge>& edges() const { return edges_; }
  int spanning_edges() const { return ties_.empty() ? static_cast<int>(edges_.size()) : ties_[0].first; }
  const std::vector<Tie>& ties() const { return ties_; }

 private:
  void number_vertices(const ArcDomains& arcs, Shape shape);

  UnionFind chain_;
  std::vector<int> vertex_;
  std::vector<int> demand_;
  std::vector<Edge> edges_;
  std::vector<Tie> ties_;
  int chains_ = 0;
  int vertices_ = 0;
  Cost fixed_cost_ = 0;
};

}  // namespace tspcp
