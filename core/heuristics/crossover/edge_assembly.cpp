#include "core/heuristics/crossover/edge_assembly.h"

#include <algorithm>

#include "core/graph/union_find.h"

namespace tspcp {
namespace {

EdgeSwap::Edge edge_between(int u, int v) { return {std::min(u, v), std::max(u, v)}; }

// An edge that goes and comes back, or comes and goes, is no change.
EdgeSwap net_change(EdgeSwap& swap) {
  std::ranges::sort(swap.removed);
  std::ranges::sort(swap.added);
  EdgeSwap net{.gain = swap.gain};
  std::ranges::set_difference(swap.removed, swap.added, std::back_inserter(net.removed));
  std::ranges::set_difference(swap.added, swap.removed, std::back_inserter(net.added));
  return net;
}

}  // namespace

void EdgeAssembly::remove(int u, int v) {
  swap_.gain += child_.cut(u, v);
  swap_.removed.push_back(edge_between(u, v));
}

void EdgeAssembly::add(int u, int v) {
  const Cost cost = costs_(u, v);
  child_.join(u, v, cost);
  swap_.gain -= cost;
  swap_.added.push_back(edge_between(u, v));
}

int EdgeAssembly::segment_of(const LinkedTour& mother, int port) const {
  const auto end = std::ranges::lower_bound(ends_, mother.rank(port), {}, &std::pair<int, int>::first);
  return end == ends_.end() ? 0 : static_cast<int>(end - ends_.begin());
}

void EdgeAssembly::list_subtour(int first) {
  for (const int port : listed_) marks_[port] = 0;
  listed_.clear();
  for (int port = first, previous = child_[first].ports[0]; marks_[port] == 0;) {
    marks_[port] = 1;
    listed_.push_back(port);
    previous = std::exchange(port, child_.after(previous, port));
  }
}

void EdgeAssembly::try_exchanges(int a, int c, Cost cost, Exchange& best) const {
  for (const int near : {0, 1}) {
    const int b = child_[a].ports[near];
    if (costs_.are_twins(a, b)) continue;
    for (const int far : {0, 1}) {
      const int d = child_[c].ports[far];
      const Cost open_loss = cost - child_[a].costs[near] - child_[c].costs[far];
      if (costs_.are_twins(c, d) || open_loss + candidates_.least_cost(b) >= best.loss) continue;
      if (const Cost loss = open_loss + costs_(b, d); loss < best.loss) best = {a, b, c, d, loss};
    }
  }
}

// The cheapest exchange that joins the listed subtour to another. If no candidate edge leads out of it, one
// of its ports is tried with every port outside.
EdgeAssembly::Exchange EdgeAssembly::cheapest_way_out() {
  Exchange best;
  for (const int a : listed_) {
    for (const auto [c, cost] : candidates_[a]) {
      if (marks_[c] == 0) try_exchanges(a, c, cost, best);
    }
  }
  if (best.a >= 0) return best;
  for (int a = listed_[0], c = 0; c < costs_.size(); ++c) {
    if (marks_[c] == 0 && costs_.can_join(a, c)) try_exchanges(a, c, costs_(a, c), best);
  }
  return best;
}

bool EdgeAssembly::join_subtours(const LinkedTour& mother) {
  const int segments = static_cast<int>(ends_.size());
  UnionFind joined(segments);
  int count = segments;
  for (const auto [u, v] : swap_.added)
    count -= joined.unite(segment_of(mother, u), segment_of(mother, v)) ? 1 : 0;
  subtours_.assign(segments, {});
  for (int segment = 0, before = ends_.back().first - mother.size(); segment < segments; ++segment) {
    const auto [rank, port] = ends_[segment];
    Subtour& subtour = subtours_[joined.find(segment)];
    subtour = {subtour.size + rank - std::exchange(before, rank), port};
  }
  for (; count > 1; --count) {
    if (swap_.gain <= 0) return false;  // joining seldom gains
    const auto by_size = [](const Subtour& subtour) { return static_cast<unsigned>(subtour.size - 1); };
    list_subtour(std::ranges::min(subtours_, {}, by_size).port);
    const auto [a, b, c, d, loss] = cheapest_way_out();
    if (a < 0) return false;
    remove(a, b);
    remove(c, d);
    add(a, c);
    add(b, d);
    const int own = joined.find(segment_of(mother, a));
    const int other = joined.find(segment_of(mother, c));
    const int size = std::exchange(subtours_[own].size, 0) + std::exchange(subtours_[other].size, 0);
    joined.unite(own, other);
    subtours_[joined.find(own)] = {size, a};
  }
  return true;
}

// Builds the child of these cycles. False unless it is a tour that costs less than the mother.
bool EdgeAssembly::assemble(const LinkedTour& mother, std::span<const int> cycles) {
  ends_.clear();
  for (const int cycle : cycles) {
    const std::span<const int> ports = cycles_[cycle];
    for (std::size_t k = 0; k < ports.size(); k += 2) {
      remove(ports[k], ports[k + 1]);
      const int rank = mother.rank(ports[k], ports[k + 1]);
      ends_.emplace_back(rank, ports[mother.rank(ports[k]) == rank ? k : k + 1]);
    }
    for (std::size_t k = 1; k < ports.size(); k += 2) add(ports[k], ports[(k + 1) % ports.size()]);
  }
  std::ranges::sort(ends_);
  return join_subtours(mother) && swap_.gain > 0;
}

std::vector<EdgeSwap> EdgeAssembly::better_children(const LinkedTour& mother, const LinkedTour& father,
                                                    Reach reach, int count, Random& random) {
  cycles_.find(mother, father, reach == Reach::kLocal ? count : mother.size(), random);
  if (cycles_.size() == 0) return {};
  std::vector<std::vector<int>> choices;
  if (reach == Reach::kGlobal) choices = cycles_.blocks(mother, count, random);
  for (int cycle = 0; reach == Reach::kLocal && cycle < cycles_.size(); ++cycle) choices.push_back({cycle});

  std::vector<EdgeSwap> children;
  child_ = mother.links();
  for (const std::vector<int>& cycles : choices) {
    const bool better = assemble(mother, cycles);
    for (const EdgeSwap::Edge& edge : swap_.removed) {
      for (const int port : edge) child_[port] = mother.links()[port];
    }
    if (better) children.push_back(net_change(swap_));
    swap_.removed.clear();
    swap_.added.clear();
    swap_.gain = 0;
  }
  return children;
}

}  // namespace tspcp
