#include "relaxations/layered/cuts/support.h"

#include <algorithm>

namespace tspcp::layered {
namespace {

std::vector<Support::Edge> merged(std::vector<Support::Edge> edges) {
  std::ranges::stable_sort(edges, {},
                           [](const Support::Edge& edge) { return std::pair(edge.from, edge.to); });
  std::vector<Support::Edge> distinct;
  for (const Support::Edge& edge : edges) {
    const bool is_parallel =
        !distinct.empty() && distinct.back().from == edge.from && distinct.back().to == edge.to;
    if (is_parallel) {
      distinct.back().x += edge.x;
    } else {
      distinct.push_back(edge);
    }
  }
  return distinct;
}

}  // namespace

Support::Support(const Graph& graph, const Solution& solution, Level level,
                 const std::vector<std::vector<int>>& nearest)
    : graph_(graph), vertex_of_(graph.copies(), -1) {
  for (int copy = 0; copy < graph.copies(); ++copy) {
    if (solution.visits[copy] <= 0) continue;
    if (vertex_of_[copy] < 0) {
      const int cluster = graph.copy(copy).cluster;
      const std::span<const int> own =
          level == Level::kClusters ? graph.copies_in(cluster) : std::span(&std::as_const(copy), 1);
      for (const int member : own) vertex_of_[member] = size();
      own_.emplace_back(own.begin(), own.end());
      clusters_.push_back(cluster);
      visits_.push_back(0);
    }
    visits_[vertex_of_[copy]] += solution.visits[copy];
  }
  for (const auto [hop, x] : solution.hops)
    edges_.push_back({vertex_of_[graph.hop(hop).from], vertex_of_[graph.hop(hop).to], x});
  edges_ = merged(std::move(edges_));
  around_.resize(size());
  for (int copy = 0; copy < graph.copies(); ++copy) {
    const int vertex = vertex_of_[copy] < 0 ? nearest_vertex(copy, nearest[graph.copy(copy).node]) : -1;
    if (vertex >= 0) around_[vertex].push_back(copy);
  }
}

// Of its own node or else of the nearest node that has any, the vertex that is nearest in time.
int Support::nearest_vertex(int copy, const std::vector<int>& near) const {
  const Copy& own = graph_.copy(copy);
  std::pair<Time, int> best(kInfinity, -1);
  const auto consider = [&](int node) {
    for (const int index : graph_.copies_of(node)) {
      const Copy& other = graph_.copy(index);
      const Time apart =
          std::abs(other.starts.open - own.starts.open) + std::abs(other.starts.close - own.starts.close);
      if (vertex_of_[index] >= 0)
        best = std::min(best, {apart + (other.rested != own.rested ? 1 : 0), vertex_of_[index]});
    }
  };
  consider(own.node);
  for (std::size_t k = 0; k < near.size() && best.second < 0; ++k) consider(near[k]);
  return best.second;
}

std::vector<Support::Edge> Support::undirected_edges() const {
  std::vector<Edge> edges = edges_;
  for (Edge& edge : edges) {
    if (edge.from > edge.to) std::swap(edge.from, edge.to);
  }
  return merged(std::move(edges));
}

std::vector<int> Support::vertices_of(std::span<const int> copies) const {
  std::vector<int> vertices;
  for (const int copy : copies) {
    if (vertex_of_[copy] >= 0 && (vertices.empty() || vertices.back() != vertex_of_[copy]))
      vertices.push_back(vertex_of_[copy]);
  }
  return vertices;
}

CopySet Support::copies_of(std::span<const int> vertices) const {
  CopySet set = set_of(graph_, {});
  for (const int vertex : vertices) {
    for (const int copy : own_[vertex]) set_bit(set, copy);
  }
  return set;
}

CopySet Support::copies_around(std::span<const int> vertices) const {
  CopySet set = copies_of(vertices);
  for (const int vertex : vertices) {
    for (const int copy : around_[vertex]) set_bit(set, copy);
  }
  return set;
}

}  // namespace tspcp::layered
