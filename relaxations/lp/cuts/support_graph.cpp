#include "relaxations/lp/cuts/support_graph.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace tspcp {
namespace {

constexpr double kOne = 1 - 1e-6;

std::vector<int> identity(int size) {
  std::vector<int> numbers(size);
  std::iota(numbers.begin(), numbers.end(), 0);
  return numbers;
}

}  // namespace

SupportGraph::SupportGraph(int ports, std::vector<Edge> edges)
    : SupportGraph(ports, identity(ports), std::move(edges)) {}

SupportGraph::SupportGraph(int vertices, std::vector<int> vertex_of, std::vector<Edge> edges)
    : edges_(std::move(edges)),
      neighbours_(2 * edges_.size()),
      first_neighbour_(vertices + 1),
      degree_(vertices),
      vertex_of_(std::move(vertex_of)),
      ports_(vertex_of_.size()),
      first_port_(vertices + 1) {
  for (const Edge& edge : edges_) {
    for (const int end : {edge.a, edge.b}) {
      ++first_neighbour_[end];
      degree_[end] += edge.x;
    }
  }
  for (const int vertex : vertex_of_) ++first_port_[vertex];
  std::partial_sum(first_neighbour_.begin(), first_neighbour_.end(), first_neighbour_.begin());
  std::partial_sum(first_port_.begin(), first_port_.end(), first_port_.begin());
  for (int k = 0; k < static_cast<int>(edges_.size()); ++k) {
    neighbours_[--first_neighbour_[edges_[k].a]] = {edges_[k].b, k, edges_[k].x};
    neighbours_[--first_neighbour_[edges_[k].b]] = {edges_[k].a, k, edges_[k].x};
  }
  for (int port = ports() - 1; port >= 0; --port) ports_[--first_port_[vertex_of_[port]]] = port;
}

SupportGraph SupportGraph::contracted(UnionFind& groups) const {
  std::vector<int> group(size());
  int count = 0;
  for (int v = 0; v < size(); ++v) {
    if (groups.find(v) == v) group[v] = count++;
  }
  std::vector<int> first_member(count, -1);
  std::vector<int> next_member(size());
  for (int v = 0; v < size(); ++v) {
    group[v] = group[groups.find(v)];
    next_member[v] = std::exchange(first_member[group[v]], v);
  }
  std::vector<Edge> edges;
  edges.reserve(edges_.size());
  std::vector<int> edge_to(count, -1);
  for (int a = 0; a < count; ++a) {
    const int first_edge = static_cast<int>(edges.size());
    for (int v = first_member[a]; v >= 0; v = next_member[v]) {
      for (const Neighbour& neighbour : neighbours(v)) {
        const int b = group[neighbour.vertex];
        if (b <= a) continue;
        if (edge_to[b] < first_edge) {
          edge_to[b] = static_cast<int>(edges.size());
          edges.push_back({a, b, 0});
        }
        edges[edge_to[b]].x += neighbour.x;
      }
    }
  }
  std::vector<int> vertex_of = vertex_of_;
  for (int& vertex : vertex_of) vertex = group[vertex];
  return {count, std::move(vertex_of), std::move(edges)};
}

SupportGraph SupportGraph::undirected() const {
  UnionFind twins(size());
  for (int node = 0; node < size() / 2; ++node) twins.unite(node, node + size() / 2);
  return contracted(twins);
}

SupportGraph SupportGraph::shrunk() const {
  SupportGraph graph = *this;
  std::vector<double> towards(size());
  std::vector<char> busy;
  for (bool changed = true; changed && graph.size() > 4;) {
    changed = false;
    UnionFind groups(graph.size());
    busy.assign(graph.size(), 0);
    for (const Edge& edge : graph.edges_) {
      if (edge.x < kOne || busy[edge.a] != 0 || busy[edge.b] != 0) continue;
      for (const int end : {edge.a, edge.b}) {
        for (const Neighbour& third : graph.neighbours(end)) towards[third.vertex] += third.x;
      }
      towards[edge.a] = towards[edge.b] = 0;
      int witness = -1;
      for (const int end : {edge.a, edge.b}) {
        for (const Neighbour& third : graph.neighbours(end)) {
          if (std::exchange(towards[third.vertex], 0) >= kOne) witness = third.vertex;
        }
      }
      if (witness < 0) continue;
      changed = groups.unite(edge.a, edge.b);
      busy[edge.a] = busy[edge.b] = 1;
    }
    if (changed) graph = graph.contracted(groups);
  }
  return graph;
}

double SupportGraph::violation(const Cut& cut, CutTags& tags) const {
  tags.load(cut);
  const bool halved = cut.halved();
  double twice = 0;
  for (const auto& [port, tag] : cut.members) {
    for (const Neighbour& neighbour : neighbours(port))
      twice += neighbour.x * coefficient(tag, tags[neighbour.vertex], halved);
  }
  return twice / 2 - cut.limit;
}

}  // namespace tspcp
