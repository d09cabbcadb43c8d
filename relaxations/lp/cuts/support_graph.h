// A solution of the linear program as a weighted graph. At first its vertices are the ports, with
// an edge of weight 1 between twins; contracting it makes each vertex a group of ports.
#pragma once

#include <span>
#include <vector>

#include "core/graph/union_find.h"
#include "relaxations/lp/cuts/cut.h"

namespace tspcp {

class SupportGraph {
 public:
  struct Edge {
    int a;
    int b;
    double x;
  };
  struct Neighbour {
    int vertex;
    int edge;
    double x;
  };

  SupportGraph(int ports, std::vector<Edge> edges);

  int size() const { return static_cast<int>(first_neighbour_.size()) - 1; }
  int ports() const { return static_cast<int>(vertex_of_.size()); }
  const std::vector<Edge>& edges() const { return edges_; }
  std::span<const Neighbour> neighbours(int vertex) const {
    return {neighbours_.data() + first_neighbour_[vertex], neighbours_.data() + first_neighbour_[vertex + 1]};
  }
  double degree(int vertex) const { return degree_[vertex]; }
  int vertex_of(int port) const { return vertex_of_[port]; }
  std::span<const int> ports_of(int vertex) const {
    return {ports_.data() + first_port_[vertex], ports_.data() + first_port_[vertex + 1]};
  }

  // One vertex for each set of `groups`; parallel edges add up.
  SupportGraph contracted(UnionFind& groups) const;
  // For the ports of a directed model: one vertex for each node, so that direction no longer counts.
  SupportGraph undirected() const;
  // Contracts an edge of weight 1 whose ends together have weight 1 to a third vertex, for as long as there
  // is one (Padberg and Rinaldi, 1990). Every vertex keeps degree 2, and violated combs can still be found.
  SupportGraph shrunk() const;

  // Left side less limit. Only before contraction; `tags` is scratch.
  double violation(const Cut& cut, CutTags& tags) const;

 private:
  SupportGraph(int vertices, std::vector<int> vertex_of, std::vector<Edge> edges);

  std::vector<Edge> edges_;
  std::vector<Neighbour> neighbours_;
  std::vector<int> first_neighbour_;
  std::vector<double> degree_;
  std::vector<int> vertex_of_;
  std::vector<int> ports_;
  std::vector<int> first_port_;
};

}  // namespace tspcp
