#include "core/heuristics/candidates.h"

#include <algorithm>
#include <list>
#include <tuple>
#include <utility>

#include "core/graph/neighbour_search.h"
#include "core/graph/polled_sort.h"
#include "core/graph/union_find.h"
#include "core/heuristics/quick_order.h"

namespace tspcp {
namespace {

// Each port takes so many of the `extra` arcs. Without them local search can hardly change how clusters are
// joined, but each one slows every move.
constexpr int kExtraCandidates = 3;

// To join the pieces of a greedy tour, only so many ends are tried: those that lie near in quick_order().
// Trying all would take quadratic time, and too few would leave long edges for local search to mend.
constexpr std::ptrdiff_t kMostEndsTried = 1000;

void sort_along_quick_order(const PortCosts& costs, std::vector<int>& ports) {
  const std::vector<int> order = costs.to_ports(quick_order(costs.circuit()));
  std::vector<int> rank(order.size());
  for (int k = 0; k < std::ssize(order); ++k) rank[order[k]] = k;
  std::ranges::sort(ports, {}, [&](int port) { return rank[port]; });
}

// Walks along each piece, and from its far end to the nearest end of another.
std::vector<int> chain_pieces(const PortCosts& costs, const std::vector<std::array<int, 2>>& neighbours,
                              Poll& poll) {
  std::vector<int> ports;
  for (int port = 0; port < costs.size(); ++port) {
    if (neighbours[port][1] < 0) ports.push_back(port);
  }
  if (std::ssize(ports) > kMostEndsTried) sort_along_quick_order(costs, ports);
  std::list<int> ends(ports.begin(), ports.end());
  std::vector<std::list<int>::iterator> place(costs.size());
  for (auto end = ends.begin(); end != ends.end(); ++end) place[*end] = end;

  std::vector<int> tour;
  for (int port = ports[0]; port >= 0;) {
    const int first = port;
    for (int previous = -1; port >= 0;) {
      tour.push_back(port);
      previous = std::exchange(port, neighbours[port][neighbours[port][0] == previous ? 1 : 0]);
    }
    const int last = tour.back();
    if (first != last) ends.erase(place[first]);
    auto end = ends.erase(place[last]);
    std::ranges::advance(end, std::ssize(ends) <= kMostEndsTried ? -kMostEndsTried : -kMostEndsTried / 2,
                         ends.begin());
    Cost least = 2 * kInfinity;
    for (std::ptrdiff_t tried = 0; end != ends.end() && (tried < kMostEndsTried || port < 0);
         ++end, ++tried) {
      if (!costs.can_join(last, *end)) continue;
      if (const Cost cost = costs(last, *end); cost < least) std::tie(least, port) = std::pair(cost, *end);
    }
    if (port < 0 && !ends.empty())
      port = *std::ranges::find_if(ends, [&](int other) { return costs.can_join(last, other); });
    poll(kMostEndsTried / 10);
  }
  return tour;
}

}  // namespace

void sort_by_rank(std::vector<RankedArc>& arcs, const Halt& halt) {
  polled_sort(std::span(arcs), halt, [](const RankedArc& a, const RankedArc& b) {
    return a.rank != b.rank ? a.rank < b.rank : a.arc < b.arc;
  });
}

std::vector<RankedArc> nearby_arcs(const Circuit& circuit, int count, const Halt& halt) {
  constexpr std::size_t kMostBesides = 5;  // one in each quadrant, and the depot
  const NeighbourSearch search(circuit, halt);
  Poll poll(halt);
  std::vector<RankedArc> arcs;
  arcs.reserve(circuit.size() * (count + kMostBesides) + 2 * circuit.fixed_edges().size());
  const auto add = [&](int from, int to) {
    if (const Cost cost = circuit.cost(from, to); cost != kInfinity)
      arcs.push_back({{from, to}, static_cast<double>(cost)});
  };
  for (const int from : search.nodes_by_place()) {
    poll(search.steps_per_search());
    const std::vector<int> nearest = search.nearest(from, count);
    for (const int to : nearest) add(from, to);
    for (const int to : search.around(from)) {
      if (std::ranges::count(nearest, to) == 0) add(from, to);
    }
    if (from > 0) add(from, 0);
  }
  for (const Arc edge : circuit.fixed_edges()) {
    for (const Arc arc : {edge, Arc{edge.to, edge.from}})
      arcs.push_back({arc, -static_cast<double>(kInfinity)});
  }
  sort_by_rank(arcs, halt);
  return arcs;
}

std::vector<RankedArc> bridging_arcs(const Circuit& circuit, const Halt& halt) {
  const NeighbourSearch search(circuit, halt);
  Poll poll(halt);
  std::vector<RankedArc> arcs;
  for (const int from : search.nodes_by_place()) {
    poll(search.steps_per_search());
    for (const int to : search.around(from))
      arcs.push_back({{from, to}, -static_cast<double>(circuit.cost(from, to))});
  }
  sort_by_rank(arcs, halt);
  return arcs;
}

Candidates::Candidates(const PortCosts& costs, std::span<const RankedArc> arcs, int count,
                       std::span<const RankedArc> extra, const Halt& halt)
    : width_(count + (extra.empty() ? 0 : kExtraCandidates)),
      entries_(std::size_t{1} * costs.size() * width_),
      sizes_(costs.size()) {
  const auto add = [&](int port, int other) {
    if (sizes_[port] == count || std::ranges::count((*this)[port], other, &Entry::port) > 0) return;
    entries_[std::size_t{1} * port * width_ + sizes_[port]++] = {other, costs(port, other)};
  };
  Poll poll(halt);
  for (const std::span<const RankedArc> list : {arcs, extra}) {
    for (const RankedArc& ranked : list) {
      poll();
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

std::vector<int> greedy_tour(const PortCosts& costs, std::span<const RankedArc> arcs, const Halt& halt) {
  std::vector<std::array<int, 2>> neighbours(costs.size(), {-1, -1});
  UnionFind pieces(costs.size());
  const auto join = [&](int u, int v) {
    if (neighbours[u][1] >= 0 || neighbours[v][1] >= 0 || !pieces.unite(u, v)) return;
    neighbours[u] = {v, neighbours[u][0]};
    neighbours[v] = {u, neighbours[v][0]};
  };
  for (int port = 0; costs.directed() && port < costs.size() / 2; ++port) join(port, costs.twin(port));
  Poll poll(halt);
  for (const RankedArc& ranked : arcs) {
    poll();
    join(costs.ports_of(ranked.arc)[0], costs.ports_of(ranked.arc)[1]);
  }
  return chain_pieces(costs, neighbours, poll);
}

}  // namespace tspcp
