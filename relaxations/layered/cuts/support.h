// A solution of the linear program as a small graph, for the search for cuts.
#pragma once

#include <vector>

#include "relaxations/layered/cuts/row.h"

namespace tspcp::layered {

// A cut is *light* if it falls short of its demand by more than this.
inline constexpr double kLeastViolation = 1e-3;

class Support {
 public:
  // A vertex is a copy that the solution visits, or all the copies of a cluster that it visits.
  enum class Level { kCopies, kClusters };

  struct Edge {
    int from;
    int to;
    double x;
  };

  // `nearest` lists the other nodes by node, nearest first. It need not be complete.
  Support(const Graph& graph, const Solution& solution, Level level,
          const std::vector<std::vector<int>>& nearest);

  const Graph& graph() const { return graph_; }
  int size() const { return static_cast<int>(visits_.size()); }
  double visits(int vertex) const { return visits_[vertex]; }
  int cluster_of(int vertex) const { return clusters_[vertex]; }
  // Parallel hops add up.
  const std::vector<Edge>& edges() const { return edges_; }
  // The same without their direction, each from its lower end.
  std::vector<Edge> undirected_edges() const;
  // Those of these copies that the solution visits.
  std::vector<int> vertices_of(std::span<const int> copies) const;

  // The copies that the vertices stand for.
  CopySet copies_of(std::span<const int> vertices) const;
  // The same with the unvisited copies that lie nearest to them. A cut holds wherever those are put, but if
  // they stayed outside its set, the next solution would evade it by way of one.
  CopySet copies_around(std::span<const int> vertices) const;

 private:
  int nearest_vertex(int copy, const std::vector<int>& near) const;

  const Graph& graph_;
  std::vector<int> vertex_of_;  // by copy; -1 if it has none
  std::vector<double> visits_;
  std::vector<int> clusters_;
  std::vector<Edge> edges_;
  std::vector<std::vector<int>> own_;  // these two are copies, by vertex
  std::vector<std::vector<int>> around_;
};

}  // namespace tspcp::layered
