#include "relaxations/layered/tree/rounding.h"

#include <algorithm>
#include <map>

#include "core/graph/union_find.h"

namespace tspcp::layered {
namespace {

using Path = std::vector<int>;

struct Chosen {
  int node = -1;  // -1 if the cluster is skipped
  double visits = 0;
  double time = 0;  // the mean, weighed by the visits
};

// The threshold and some noise differ from call to call, so that one solution gives many orders.
std::vector<Chosen> choose_nodes(const Graph& graph, const Solution& solution, Random& random) {
  const double enough = 0.2 + 0.5 * random.fraction();
  std::vector<Chosen> chosen(graph.choices().count());
  for (int cluster = 0; cluster < std::ssize(chosen); ++cluster) {
    Chosen& own = chosen[cluster];
    double most = 0;
    for (const int index : graph.copies_in(cluster)) {
      const Copy& copy = graph.copy(index);
      own.visits += solution.visits[index];
      own.time += solution.visits[index] * static_cast<double>(copy.starts.open + copy.starts.close) / 2;
      if (const double weight = solution.visits[index] * (1 + 0.3 * random.fraction()); weight > most)
        std::tie(most, own.node) = std::pair(weight, copy.node);
    }
    own.time /= std::max(own.visits, 1e-9);
    if (own.visits < enough) own.node = -1;
  }
  return chosen;
}

// Of clusters. In a directed graph, none leads into home.
std::vector<Path> greedy_paths(const Graph& graph, const Solution& solution, std::span<const Chosen> chosen,
                               Random& random) {
  std::map<Arc, double> values;
  for (const auto [hop, x] : solution.hops)
    values[{graph.copy(graph.hop(hop).from).cluster, graph.copy(graph.hop(hop).to).cluster}] += x;
  std::vector<std::pair<double, Arc>> ranked;
  for (const auto& [arc, x] : values) ranked.emplace_back(-x * (1 + 0.2 * random.fraction()), arc);
  std::ranges::sort(ranked);
  std::vector<Path> paths(chosen.size());
  for (int cluster = 0; cluster < std::ssize(chosen); ++cluster)
    paths[cluster].assign(chosen[cluster].node < 0 ? 0 : 1, cluster);
  UnionFind joined(static_cast<int>(chosen.size()));
  for (const auto& [rank, arc] : ranked) {
    Path& first = paths[joined.find(arc.from)];
    Path& second = paths[joined.find(arc.to)];
    if (&first == &second || first.empty() || second.empty() ||
        (graph.directed() && arc.to == graph.choices().home()))
      continue;
    if (!graph.directed() && first.front() == arc.from) std::ranges::reverse(first);
    if (!graph.directed() && second.back() == arc.to) std::ranges::reverse(second);
    if (first.back() != arc.from || second.front() != arc.to) continue;
    first.insert(first.end(), second.begin(), second.end());
    second.clear();
    joined.unite(arc.to, arc.from);
  }
  std::swap(paths.front(), paths[joined.find(graph.choices().home())]);
  std::erase_if(paths, [](const Path& path) { return path.empty(); });
  return paths;
}

}  // namespace

std::vector<int> rounded_order(const Graph& graph, const Solution& solution, Random& random) {
  const std::vector<Chosen> chosen = choose_nodes(graph, solution, random);
  std::vector<Path> paths = greedy_paths(graph, solution, chosen, random);
  std::vector<int> order;
  const auto remoteness = [&](const Path& path) {
    if (graph.circuit().timed()) return chosen[path.front()].time + chosen[path.back()].time;
    return static_cast<double>(graph.circuit().cost(order.back(), chosen[path.front()].node));
  };
  for (auto next = paths.begin(); next != paths.end();
       next = std::ranges::min_element(paths, {}, remoteness)) {
    for (const int cluster : *next) order.push_back(chosen[cluster].node);
    paths.erase(next);
    for (Path& path : paths) {
      if (!graph.directed() && graph.circuit().cost(order.back(), chosen[path.back()].node) <
                                   graph.circuit().cost(order.back(), chosen[path.front()].node))
        std::ranges::reverse(path);
    }
  }
  return order;
}

}  // namespace tspcp::layered
