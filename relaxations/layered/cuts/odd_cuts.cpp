#include "relaxations/layered/cuts/odd_cuts.h"

#include <algorithm>
#include <cmath>

#include "core/graph/max_flow.h"
#include "core/graph/union_find.h"

namespace tspcp::layered {
namespace {

// A blossom that is violated by less hardly moves the bound.
constexpr double kMostSlack = 0.95;

// What an edge across the handle adds to the slack, as a tooth or as none, whichever is less.
double doubt_of(double x) { return std::max(0.0, std::min(x, 1 - x)); }

// The best choice of teeth for a handle. Empty unless that blossom is violated.
std::optional<Row> blossom_on(const Support& support, std::span<const Support::Edge> edges,
                              std::span<const int> handle) {
  std::vector<char> inside(support.size());
  for (const int vertex : handle) inside[vertex] = 1;
  std::vector<const Support::Edge*> teeth;
  const Support::Edge* evenest = nullptr;
  double slack = 0;
  for (const Support::Edge& edge : edges) {
    if (inside[edge.from] == inside[edge.to]) continue;
    slack += doubt_of(edge.x);
    if (edge.x > 0.5) teeth.push_back(&edge);
    if (evenest == nullptr || doubt_of(edge.x) > doubt_of(evenest->x)) evenest = &edge;
  }
  if (evenest == nullptr) return std::nullopt;
  if (teeth.size() % 2 == 0) {
    slack += 1 - 2 * doubt_of(evenest->x);
    if (std::erase(teeth, evenest) == 0) teeth.push_back(evenest);
  }
  if (slack > kMostSlack || teeth.size() < 3) return std::nullopt;

  // Twice the teeth in use, less all crossings, is at most the teeth less 1. A directed tour leaves at half
  // its crossings.
  const Graph& graph = support.graph();
  Row row{.limit = (std::ssize(teeth) - 1) / 2 * graph.hops_per_port(), .reason = Row::Reason::kBlossom};
  row.add_exits(graph, support.copies_around(handle), -1);
  for (const Support::Edge* tooth : teeth) {
    const CopySet ends = support.copies_of(std::array{tooth->from, tooth->to});
    row.blocks.push_back({ends, ends, graph.hops_per_port()});
    for (const int end : {tooth->from, tooth->to})
      row.witness.push_back(graph.choices()[support.cluster_of(end)].nodes.front());
  }
  return row;
}

}  // namespace

// Each component of the fractional edges is a handle, and so is each side of a cut in its tree, which is
// built as by Gusfield (1990).
std::vector<Row> blossom_rows(const Support& support, double& ticks) {
  const std::vector<Support::Edge> edges = support.undirected_edges();
  UnionFind components(support.size());
  MaxFlow flow;
  flow.reset(support.size());
  for (const auto [from, to, x] : edges) {
    if (doubt_of(x) < 1e-6) continue;
    components.unite(from, to);
    flow.add_edge(from, to, doubt_of(x), doubt_of(x));
  }
  std::vector<std::vector<int>> members(support.size());
  for (int vertex = 0; vertex < support.size(); ++vertex) members[components.find(vertex)].push_back(vertex);
  std::vector<Row> rows;
  const auto consider = [&](std::span<const int> handle) {
    if (handle.size() < 3) return;
    ticks += static_cast<double>(edges.size());
    if (std::optional<Row> row = blossom_on(support, edges, handle)) rows.push_back(std::move(*row));
  };
  for (const std::vector<int>& component : members) {
    consider(component);
    std::vector<int> parents(component.size(), component.empty() ? 0 : component[0]);
    for (std::size_t k = 1; k < component.size(); ++k) {
      const double cut = flow.solve(component[k], parents[k]);
      for (std::size_t later = k + 1; later < component.size(); ++later) {
        if (parents[later] == parents[k] && flow.on_source_side(component[later]))
          parents[later] = component[k];
      }
      if (cut < kMostSlack) consider(flow.source_side());
    }
  }
  ticks += 3 * static_cast<double>(flow.ticks());
  return rows;
}

}  // namespace tspcp::layered
