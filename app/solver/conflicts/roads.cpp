#include "app/solver/conflicts/roads.h"

#include <algorithm>

#include "app/solver/conflicts/needed_stops.h"
#include "core/graph/node_heap.h"

namespace tspcp::conflicts {
namespace {

// For each node, the other ends of its arcs, each once and in order.
std::vector<std::vector<int>> other_ends(int nodes, const std::vector<Arc>& arcs) {
  std::vector<std::vector<int>> lists(nodes);
  for (const Arc arc : arcs) {
    lists[arc.from].push_back(arc.to);
    lists[arc.to].push_back(arc.from);
  }
  for (std::vector<int>& list : lists) {
    std::ranges::sort(list);
    list.erase(std::unique(list.begin(), list.end()), list.end());
  }
  return lists;
}

}  // namespace

std::vector<std::vector<int>> fixed_neighbours(const Instance& instance) {
  std::vector<Arc> ties = instance.fixed_arcs;
  ties.insert(ties.end(), instance.fixed_edges.begin(), instance.fixed_edges.end());
  for (const int stop : {instance.start, instance.end}) {
    if (!instance.closed() && stop != kAnyNode) ties.push_back({stop, depot_of(instance)});
  }
  return other_ends(node_count(instance), ties);
}

Window opening_hours(const Instance& instance, int stop) {
  if (instance.windows.empty() || instance.windows[stop].empty()) return {};
  return {instance.windows[stop].front().open, instance.windows[stop].back().close};
}

Roads::Roads(const Instance& instance)
    : circuit_(instance, Objective::kCost, true),
      in_circuit_(circuit_.size(), 0),
      needed_(needed_stops(instance)),
      fixed_neighbours_(fixed_neighbours(instance)) {
  for (int node = 1; node < size(); ++node) in_circuit_[circuit_.stop(node)] = node;
  if (!instance.costs.is_sparse()) return;
  std::vector<Arc> arcs;
  for (int stop = 0; stop < instance.size(); ++stop) {
    for (const WeightedArc& entry : instance.costs.arcs_from(stop)) arcs.push_back(entry.arc);
    if (!instance.closed()) arcs.push_back({stop, depot()});
  }
  nearby_ = other_ends(size(), arcs);
}

bool Roads::admits(int node, int neighbour) const {
  const std::vector<int>& fixed = fixed_neighbours_[node];
  return fixed.size() < 2 || fixed[0] == neighbour || fixed[1] == neighbour;
}

Time Roads::travel(int from, int to) const {
  const bool passes_an_end = (to == instance().start && from != depot()) ||  //
                             (from == instance().end && to != depot());
  if (passes_an_end && !instance().closed()) return kInfinity;
  if (!admits(from, to) || !admits(to, from)) return kInfinity;
  if (circuit_.cost(in_circuit_[from], in_circuit_[to]) == kInfinity) return kInfinity;
  return timed() ? circuit_.travel(in_circuit_[from], in_circuit_[to]) : 0;
}

Time Roads::travel(int node, int neighbour, Direction direction) const {
  return direction == Direction::kForward ? travel(node, neighbour) : travel(neighbour, node);
}

std::vector<int> Roads::neighbours(int node, Direction direction, std::size_t most) const {
  std::vector<int> found;
  const int candidates = nearby_.empty() ? size() : static_cast<int>(nearby_[node].size());
  for (int k = 0; k < candidates && found.size() < most; ++k) {
    const int other = nearby_.empty() ? k : nearby_[node][k];
    if (travel(node, other, direction) != kInfinity) found.push_back(other);
  }
  return found;
}

std::optional<std::vector<Time>> Roads::quickest(int source, Direction direction, const Timer& timer) const {
  std::vector<Time> least(size(), kInfinity);
  NodeHeap<Time> heap(size());
  least[source] = 0;
  heap.push(source, 0);
  while (!heap.empty()) {
    if (timer.has_run_out()) return std::nullopt;
    const int node = heap.pop();
    if (node == depot() && node != source) continue;
    for (const int other : neighbours(node, direction)) {
      const Time total = least[node] + travel(node, other, direction);
      if (total >= least[other]) continue;
      least[other] = total;
      heap.push(other, total);
    }
  }
  return least;
}

}  // namespace tspcp::conflicts
