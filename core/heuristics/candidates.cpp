#include "core/heuristics/candidates.h"

#include <algorithm>
#include <tuple>
#include <utility>

#include "core/graph/union_find.h"

namespace tspcp {
namespace {

constexpr int kExtraCandidates = 3;

void sort_by_rank(std::vector<RankedArc>& arcs) {
  std::ranges::sort(arcs, [](const RankedArc& a, const RankedArc& b) {
    return a.rank != b.rank ? a.rank < b.rank : a.arc < b.arc;
  });
}

// Among many ends, the nearest of a few is good enough; local search mends the rest.
constexpr std::size_t kMostEndsTried = 4000;

}  // namespace

std::vector<RankedArc> nearby_arcs(const Circuit& circuit, const NeighbourSearch& search, int count) {
  std::vector<RankedArc> arcs;
  const auto add = [&](int from, int to) {
    if (const Cost cost = circuit.cost(from, to); cost != kInfinity)
      arcs.push_back({{from, to}, static_cast<double>(cost)});
  };
  for (int from = 0; from < circuit.size(); ++from) {
    for (const int to : search.nearest(from, count)) add(from, to);
    for (const int to : search.around(from)) add(from, to);
    if (from > 0) add(from, 0);
  }
  for (const Arc edge : circuit.fixed_edges()) {
    for (const Arc arc : {edge, Arc{edge.to, edge.from}})
      arcs.push_back({arc, -static_cast<double>(kInfinity)});
  }
  return arcs;
}

std::vector<RankedArc> bridging_arcs(const Circuit& circuit, const NeighbourSearch& search) {
  std::vector<RankedArc> arcs;
  for (int from = 1; from < circuit.size(); ++from) {
    for (const int to : search.around(from))
      arcs.push_back({{from, to}, -static_cast<double>(circuit.cost(from, to))});
  }
  return arcs;
}

Candidates::Candidates(const PortCosts& costs, std::vector<RankedArc> arcs, int count,
                       std::vector<RankedArc> extra)
    : width_(count + (extra.empty() ? 0 : kExtraCandidates)),
      entries_(std::size_t{1} * costs.size() * width_),
      sizes_(costs.size()) {
  const auto add = [&](int port, int other) {
    if (sizes_[port] == count || std::ranges::count((*this)[port], other, &Entry::port) > 0) return;
    entries_[std::size_t{1} * port * width_ + sizes_[port]++] = {other, costs(port, other)};
  };
  for (std::vector<RankedArc>* list : {&arcs, &extra}) {
    sort_by_rank(*list);
    for (const RankedArc& ranked : *list) {
      const auto [u, v] = costs.ports_of(ranked.arc);
      add(u, v);
      add(v, u);
    }
    count = width_;
  }
  for (std::size_t port = 0; port < sizes_.size(); ++port) {
    std::ranges::stable_sort(std::span(&entries_[port * width_], sizes_[port]), {}, &Entry::cost);
  }
}

std::vector<int> greedy_tour(const PortCosts& costs, std::vector<RankedArc> arcs) {
  std::vector<std::array<int, 2>> neighbours(costs.size(), {-1, -1});
  UnionFind pieces(costs.size());
  const auto join = [&](int u, int v) {
    if (neighbours[u][1] >= 0 || neighbours[v][1] >= 0 || !pieces.unite(u, v)) return;
    neighbours[u] = {v, neighbours[u][0]};
    neighbours[v] = {u, neighbours[v][0]};
  };
  for (int port = 0; costs.directed() && port < costs.size() / 2; ++port) join(port, costs.twin(port));
  sort_by_rank(arcs);
  for (const RankedArc& ranked : arcs) join(costs.ports_of(ranked.arc)[0], costs.ports_of(ranked.arc)[1]);

  std::vector<int> ends;
  for (int port = 0; port < costs.size(); ++port) {
    if (neighbours[port][1] < 0) ends.push_back(port);
  }
  std::vector<int> tour;
  for (int port = ends[0]; port >= 0;) {
    const int first = port;
    for (int previous = -1; port >= 0;) {
      tour.push_back(port);
      previous = std::exchange(port, neighbours[port][neighbours[port][0] == previous ? 1 : 0]);
    }
    const int last = tour.back();
    std::erase_if(ends, [&](int end) { return end == first || end == last; });
    Cost least = 2 * kInfinity;
    std::size_t tried = 0;
    for (auto end = ends.begin(); end != ends.end() && tried < kMostEndsTried; ++end) {
      if (!costs.can_join(last, *end)) continue;
      ++tried;
      if (const Cost cost = costs(last, *end); cost < least) std::tie(least, port) = std::pair(cost, *end);
    }
  }
  return tour;
}

}  // namespace tspcp
