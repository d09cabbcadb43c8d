#include "relaxations/lp/cuts/subtour_cuts.h"

#include <algorithm>
#include <utility>

#include "core/graph/node_heap.h"

namespace tspcp {
namespace {

// A cut is *light* if it weighs less than this, and its subtour constraint is then violated.
constexpr double kLight = 2 - 1e-4;

// The constraint of a set and that of its complement are the same; the smaller is sparser.
void add_cut(const SupportGraph& graph, std::span<const int> vertices, std::vector<Cut>& cuts) {
  std::vector<char> inside(graph.size());
  int count = 0;
  for (const int vertex : vertices) {
    inside[vertex] = 1;
    count += static_cast<int>(graph.ports_of(vertex).size());
  }
  const bool flip = 2 * count > graph.ports();
  std::vector<int> ports;
  for (int port = 0; port < graph.ports(); ++port) {
    if ((inside[graph.vertex_of(port)] != 0) != flip) ports.push_back(port);
  }
  const int limit = static_cast<int>(ports.size()) - 1;
  if (limit > 0) cuts.push_back(inside_cut(Cut::Reason::kSubtour, std::move(ports), limit));
}

// Joins two vertices if their edge carries half the degree of one of them. No minimum cut needs to part them.
bool join_close_pairs(const SupportGraph& graph, UnionFind& groups) {
  std::vector<char> busy(graph.size());
  bool joined = false;
  for (const auto& [a, b, x] : graph.edges()) {
    if (busy[a] != 0 || busy[b] != 0 || 2 * x < std::min(graph.degree(a), graph.degree(b)) - 1e-7) continue;
    joined = groups.unite(a, b);
    busy[a] = busy[b] = 1;
  }
  return joined;
}

// An edge that lifts the attachment of a vertex to 2 lies in no light cut.
void join_by_ordering(const SupportGraph& graph, UnionFind& groups, std::vector<Cut>& cuts) {
  NodeHeap<double> heap(graph.size());
  std::vector<double> attachment(graph.size());
  std::vector<char> placed(graph.size());
  std::vector<int> order;
  double crossing = 0;
  std::pair<double, std::size_t> lightest(kLight, 0);
  for (heap.push(0, 0); !heap.empty();) {
    const int vertex = heap.pop();
    placed[vertex] = 1;
    order.push_back(vertex);
    crossing += graph.degree(vertex) - 2 * attachment[vertex];
    if (order.size() > 1 && order.size() + 1 < graph.size())
      lightest = std::min(lightest, {crossing, order.size()});
    for (const auto& [other, edge, x] : graph.neighbours(vertex)) {
      if (placed[other] != 0) continue;
      heap.push(other, -(attachment[other] += x));
      if (attachment[other] >= kLight) groups.unite(vertex, other);
    }
  }
  if (lightest.second > 0) add_cut(graph, std::span(order).first(lightest.second), cuts);
  groups.unite(order.back(), order[order.size() - 2]);
}

}  // namespace

std::vector<Cut> subtour_cuts(const SupportGraph& support) {
  std::vector<Cut> cuts;
  UnionFind groups(support.size());
  for (const auto& [a, b, x] : support.edges()) groups.unite(a, b);
  SupportGraph graph = support.contracted(groups);
  const bool connected = graph.size() == 1;
  if (connected) {
    groups.reset(support.size());
    for (const auto& [a, b, x] : support.edges()) {
      if (x >= 1 - 1e-7) groups.unite(a, b);
    }
    graph = support.contracted(groups);
  }
  std::vector<std::size_t> reported(support.ports());  // the size at which a port's group was last cut
  while (graph.size() > 1) {
    for (int vertex = 0; vertex < graph.size(); ++vertex) {
      const auto ports = graph.ports_of(vertex);
      if (graph.degree(vertex) < kLight && std::exchange(reported[ports[0]], ports.size()) != ports.size())
        add_cut(graph, {&vertex, 1}, cuts);
    }
    if (!connected) break;
    groups.reset(graph.size());
    if (!join_close_pairs(graph, groups)) join_by_ordering(graph, groups, cuts);
    graph = graph.contracted(groups);
  }
  return cuts;
}

}  // namespace tspcp
