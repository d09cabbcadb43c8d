#include "relaxations/lp/program/circuit_prices.h"

#include <queue>

namespace tspcp {
namespace {

// More arcs make the next model larger, and fewer need more rounds of pricing to bring in those it lacks.
constexpr std::size_t kLowestPerNode = 10;

}  // namespace

CircuitPrices::CircuitPrices(const Circuit& circuit, const Prices& prices, Tour order, const Halt& halt)
    : circuit_(circuit),
      prices_(prices),
      scale_(circuit),
      search_(circuit, halt),
      poll_(halt),
      order_(order.empty() ? search_.nodes_by_place() : std::move(order)),
      memberships_(circuit.size()),
      tags_(prices.duals.cuts.size()),
      added_(prices.duals.ports.size()) {
  std::vector<Cost> surcharges(circuit.size());
  for (int node = 0; node < circuit.size(); ++node) surcharges[node] = -prices.duals.ports[in_port(node)];
  search_.set_prices(scale_(1), surcharges);
  for (int cut = 0; cut < std::ssize(prices.duals.cuts); ++cut) {
    for (const auto& [port, tag] : prices.duals.cuts[cut].first->members) {
      if (port < circuit.size()) memberships_[port].push_back({cut, tag});
    }
  }
  survey();
}

void CircuitPrices::retag(int cut, const Tag& tag) {
  const Tag old = std::exchange(tags_[cut], tag);
  if (old == tag) return;
  const auto& [shared, multiplier] = prices_.duals.cuts[cut];
  const bool halved = shared->halved();
  for (const auto& [port, other] : shared->members)
    added_[port] += multiplier * (coefficient(tag, other, halved) - coefficient(old, other, halved));
}

void CircuitPrices::turn_to(int tail) {
  poll_(search_.steps_per_search());
  for (const Membership& old : memberships_[std::exchange(tail_, tail)]) {
    if (!std::ranges::binary_search(memberships_[tail], old.cut, {}, &Membership::cut)) retag(old.cut, {});
  }
  for (const auto& [cut, tag] : memberships_[tail]) retag(cut, tag);
}

// Of the arc from the tail, which must be present.
Cost CircuitPrices::reduced_cost(int head) const {
  return scale_(circuit_.cost(tail_, head)) - prices_.duals.ports[tail_] -
         prices_.duals.ports[in_port(head)] + added_[in_port(head)];
}

// Calls found(head, reduced cost) for each arc from the tail that is below `limit`, which `found` may lower.
template <class Found>
void CircuitPrices::search(const Cost& limit, Found found) const {
  Cost price_limit = limit + prices_.duals.ports[tail_];
  const auto offer = [&](int head, Cost reduced) {
    if (reduced >= limit) return;
    found(head, reduced);
    price_limit = limit + prices_.duals.ports[tail_];
  };
  if (circuit_.cost(tail_, 0) != kInfinity) offer(0, reduced_cost(0));
  search_.search(tail_, price_limit, [&](int head, Cost price) {
    offer(head, price - prices_.duals.ports[tail_] + added_[in_port(head)]);
  });
}

// Finds the bound and the lowest arcs. A tour uses each arc at most once and each fixed edge exactly once, so
// the bound adds up all negative reduced costs and those of the fixed edges.
void CircuitPrices::survey() {
  Wide total = prices_.constant;
  const std::vector<Arc>& fixed = circuit_.fixed_edges();
  for (const int tail : order_) {
    turn_to(tail);
    std::priority_queue<std::pair<Cost, int>> lowest;
    Cost limit = kInfinity;
    search(limit, [&](int head, Cost reduced) {
      if (reduced < 0 && (circuit_.directed() || tail < head)) total += reduced;
      lowest.emplace(reduced, head);
      if (lowest.size() > kLowestPerNode) lowest.pop();
      if (lowest.size() == kLowestPerNode) limit = std::max<Cost>(lowest.top().first, 0);
    });
    for (; !lowest.empty(); lowest.pop()) lowest_.push_back(arc_to(lowest.top().second));
    for (auto edge = std::ranges::lower_bound(fixed, Arc{tail, 0});
         !circuit_.directed() && edge != fixed.end() && edge->from == tail; ++edge) {
      if (circuit_.cost(tail, edge->to) != kInfinity) total += std::max<Cost>(reduced_cost(edge->to), 0);
    }
  }
  bound_ = narrow(total);
  std::ranges::sort(lowest_);
  lowest_.erase(std::unique(lowest_.begin(), lowest_.end()), lowest_.end());
}

Cost CircuitPrices::lower_bound() const {
  return bound_ == -kInfinity ? -kInfinity : scale_.round_up(bound_);
}

std::optional<std::vector<Arc>> CircuitPrices::sieve(Cost cutoff, std::size_t most) {
  if (bound_ == -kInfinity) return std::nullopt;
  const Cost limit = scale_(circuit_.cost_limit(cutoff)) - bound_ + 1;
  std::vector<Arc> kept;
  for (const Arc edge : circuit_.fixed_edges()) {
    if (!circuit_.directed() && circuit_.cost(edge.from, edge.to) != kInfinity) kept.push_back(edge);
  }
  for (const int tail : order_) {
    turn_to(tail);
    search(limit, [&](int head, Cost) {
      if (circuit_.directed() || tail < head) kept.push_back(arc_to(head));
    });
    if (kept.size() > most) return std::nullopt;
  }
  std::ranges::sort(kept);
  kept.erase(std::unique(kept.begin(), kept.end()), kept.end());
  return kept;
}

}  // namespace tspcp
