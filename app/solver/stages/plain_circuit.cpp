#include "app/solver/stages/plain_circuit.h"

#include "core/problem/rules.h"

namespace tspcp {
namespace {

// The costs with every one-way arc opened in both directions; empty if two directions differ in cost.
std::optional<Weights> two_way_costs(const Weights& costs) {
  if (costs.is_symmetric()) return costs;
  if (costs.is_sparse()) return std::nullopt;
  const std::size_t n = costs.size();
  std::vector<Cost> cells(n * n);
  for (int i = 0; i < costs.size(); ++i) {
    for (int j = 0; j < i; ++j) {
      const Cost there = costs(i, j);
      const Cost back = costs(j, i);
      if (there != back && std::max(there, back) != kInfinity) return std::nullopt;
      cells[i * n + j] = cells[j * n + i] = std::min(there, back);
    }
  }
  return Weights::matrix(costs.size(), std::move(cells));
}

Instance without_rules(const Instance& whole, bool on_times) {
  Instance instance = restricted(whole, kArcRules);
  if (on_times && whole.times) instance.costs = *whole.times;
  if (std::optional<Weights> costs = two_way_costs(instance.costs)) {
    instance.costs = *costs;
    instance.fixed_edges.insert(instance.fixed_edges.end(), instance.fixed_arcs.begin(),
                                instance.fixed_arcs.end());
    instance.fixed_arcs.clear();
    std::erase_if(instance.forbidden, [all = instance.forbidden](Arc arc) {
      return !std::ranges::binary_search(all, Arc{arc.to, arc.from});
    });
  }
  return instance;
}

}  // namespace

PlainCircuit::PlainCircuit(const Circuit& real, bool on_times)
    : real_(real),
      plain_(without_rules(real.instance(), on_times), Objective::kCost, false, real.thresholds()) {}

std::vector<Tour> PlainCircuit::both_ways(const Tour& tour) const {
  Tour one = real_.from_stops(plain_.to_stops(tour));
  Tour other = one;
  std::reverse(other.begin() + 1, other.end());
  return {std::move(one), std::move(other)};
}

Subproblem PlainCircuit::subproblem(std::string_view name, Cost cutoff) const {
  return {name,           plain_,
          cutoff,         [this](const Tour& tour) { return both_ways(tour); },
          no_outer_bound, [this](const Tour& tour) { return plain_.from_stops(real_.to_stops(tour)); }};
}

}  // namespace tspcp
