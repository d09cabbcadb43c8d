#include "io/report/pivots.h"

#include <algorithm>
#include <functional>
#include <limits>
#include <queue>
#include <utility>

namespace tspcp::report {
namespace {

constexpr double kUnknown = std::numeric_limits<double>::infinity();

struct Link {
  int to = 0;
  double length = 0;
};
using Graph = std::vector<std::vector<Link>>;

// The arcs that are present, in both directions. Empty for a matrix with few holes, which is read directly.
Graph sparse_graph(const Weights& costs) {
  const int size = costs.size();
  std::vector<WeightedArc> arcs;
  for (int from = 0; from < size; ++from) {
    if (costs.is_sparse()) {
      arcs.insert(arcs.end(), costs.arcs_from(from).begin(), costs.arcs_from(from).end());
      continue;
    }
    for (int to = 0; to < size; ++to) {
      if (to != from && costs(from, to) != kInfinity) arcs.push_back({{from, to}, costs(from, to)});
    }
    if (arcs.size() > static_cast<std::size_t>(size) * std::min(size / 2, 50)) return {};
  }

  // A Hamiltonian-cycle instance has arcs of cost 0; each still needs some room.
  Cost least = 1;
  for (const WeightedArc& arc : arcs) least = std::min(least, arc.weight);
  Graph graph(size);
  for (const WeightedArc& arc : arcs) {
    const auto length = static_cast<double>(arc.weight - least + 1);
    graph[arc.arc.from].push_back({arc.arc.to, length});
    graph[arc.arc.to].push_back({arc.arc.from, length});
  }
  return graph;
}

std::vector<double> path_lengths(const Graph& graph, int source) {
  using Entry = std::pair<double, int>;
  std::vector<double> lengths(graph.size(), kUnknown);
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
  queue.emplace(0, source);
  lengths[source] = 0;
  while (!queue.empty()) {
    const auto [length, node] = queue.top();
    queue.pop();
    if (length > lengths[node]) continue;
    for (const Link& link : graph[node]) {
      if (length + link.length >= lengths[link.to]) continue;
      lengths[link.to] = length + link.length;
      queue.emplace(lengths[link.to], link.to);
    }
  }
  return lengths;
}

// The mean of the two directions, or the one that is present.
std::vector<double> direct_lengths(const Weights& costs, int source) {
  std::vector<double> lengths(costs.size(), kUnknown);
  for (int node = 0; node < costs.size(); ++node) {
    const Cost low = std::min(costs(source, node), costs(node, source));
    const Cost high = std::max(costs(source, node), costs(node, source));
    if (low != kInfinity) lengths[node] = static_cast<double>(low + (high == kInfinity ? low : high)) / 2;
  }
  const double least = *std::min_element(lengths.begin(), lengths.end());
  for (double& length : lengths) length -= least;
  lengths[source] = 0;
  return lengths;
}

// Missing arcs, and the huge costs that stand for them, would squeeze all else into one dot, and
// arcs that cost nothing would put two stops in one place.
void tame_extremes(std::vector<double>& lengths, int source) {
  std::vector<double> known;
  for (const double length : lengths) {
    if (length > 0 && length != kUnknown) known.push_back(length);
  }
  std::sort(known.begin(), known.end());
  const double cap = known.empty() ? 1 : std::min(known.back(), 20 * known[known.size() * 3 / 4]);
  for (double& length : lengths) length = std::clamp(length, cap / 100, cap);
  lengths[source] = 0;
}

}  // namespace

std::vector<Pivot> choose_pivots(const Weights& costs, int count) {
  const Graph graph = sparse_graph(costs);
  std::vector<Pivot> pivots;
  std::vector<double> to_nearest_pivot(costs.size(), kUnknown);
  double longest = 1e-9;
  for (int i = 0; i < std::min(count, costs.size()); ++i) {
    const auto node = static_cast<int>(std::ranges::max_element(to_nearest_pivot) - to_nearest_pivot.begin());
    std::vector<double> lengths = graph.empty() ? direct_lengths(costs, node) : path_lengths(graph, node);
    tame_extremes(lengths, node);
    for (int other = 0; other < costs.size(); ++other) {
      to_nearest_pivot[other] = std::min(to_nearest_pivot[other], lengths[other]);
      longest = std::max(longest, lengths[other]);
    }
    to_nearest_pivot[node] = -1;
    pivots.push_back({node, std::move(lengths)});
  }
  for (Pivot& pivot : pivots) {
    for (double& distance : pivot.distances) distance /= longest;
  }
  return pivots;
}

}  // namespace tspcp::report
