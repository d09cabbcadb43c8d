#include "core/graph/spanning_forest.h"

#include <algorithm>

namespace tspcp {

// Joins each vertex to its nearest neighbour, numbers the groups, and returns their number. Ties go to the
// earlier edge, so the only cycles are pairs that choose the same edge.
int SpanningForest::merge(int vertices, std::span<const Edge> edges, std::vector<int>& chosen) {
  int groups = 0;
  for (int v = 0; v < vertices; ++v) {
    const int k = lightest_[v];
    const int other = k < 0 ? v : edges[k].a + edges[k].b - v;
    if (lightest_[other] == k && v <= other) {
      parent_[v] = v;
      group_of_[v] = groups++;
    } else {
      parent_[v] = other;
      chosen.push_back(edges[k].id);
    }
  }
  for (int v = 0; v < vertices; ++v) {
    int root = parent_[parent_[parent_[v]]];
    while (parent_[root] != root) root = parent_[root] = parent_[parent_[root]];
    parent_[v] = root;
    group_of_[v] = group_of_[root];
  }
  return groups;
}

bool SpanningForest::find(int vertices, std::span<Edge> edges, std::vector<int>& chosen) {
  parent_.resize(vertices);
  group_of_.resize(vertices);
  while (!edges.empty()) {
    least_.assign(vertices, kInfinity);
    lightest_.assign(vertices, -1);
    // These loops have no branches: the processor could not predict the comparisons.
    const auto offer = [least = least_.data(), lightest = lightest_.data()](int vertex, Cost weight, int k) {
      const Cost old = least[vertex];
      least[vertex] = std::min(old, weight);
      lightest[vertex] ^= (lightest[vertex] ^ k) & -static_cast<int>(weight < old);
    };
    for (int k = 0; k < static_cast<int>(edges.size()); ++k) {
      const Edge edge = edges[k];
      offer(edge.a, edge.weight, k);
      offer(edge.b, edge.weight, k);
    }
    vertices = merge(vertices, edges, chosen);
    std::size_t kept = 0;
    for (const Edge edge : edges) {
      const int a = group_of_[edge.a];
      const int b = group_of_[edge.b];
      edges[kept] = {a, b, edge.weight, edge.id};
      kept += a != b ? 1 : 0;
    }
    edges = edges.first(kept);
  }
  return vertices <= 1;
}

}  // namespace tspcp
