#include "app/solver/stages/presolve/cost_levels.h"

#include <array>
#include <bit>

namespace tspcp {
namespace {

constexpr Cost kLeastShrinking = 16;

Cost floor_divide(Cost a, Cost b) { return a / b - (a % b < 0 ? 1 : 0); }

// Of the arcs that are present, before any rule takes some away.
template <class Visit>
void for_each_cost(const Weights& costs, Visit visit) {
  for (int from = 0; from < costs.size(); ++from) {
    if (costs.is_sparse()) {
      for (const WeightedArc& entry : costs.arcs_from(from)) visit(entry.arc, entry.weight);
      continue;
    }
    for (int to = 0; to < costs.size(); ++to) {
      if (const Cost cost = costs(from, to); from != to && cost != kInfinity) visit(Arc{from, to}, cost);
    }
  }
}

// The least magnitude above the widest gap between magnitudes.
Cost guess_step(const Weights& costs) {
  std::array<Cost, 64> least;  // by number of bits
  least.fill(kInfinity);
  for_each_cost(costs, [&](Arc, Cost cost) {
    Cost& slot = least[std::bit_width(static_cast<std::uint64_t>(std::abs(cost)))];
    slot = std::min(slot, std::abs(cost));
  });
  std::pair<int, Cost> widest(0, 0);
  for (int bits = 1, below = 0; bits < std::ssize(least); ++bits) {
    if (least[bits] < kInfinity) widest = std::max(widest, {bits - std::exchange(below, bits), least[bits]});
  }
  return widest.second;
}

}  // namespace

std::optional<CostLevels> CostLevels::find(const Circuit& circuit) {
  const Weights& costs = circuit.instance().costs;
  if (costs.is_geometric() || circuit.magnitude() < circuit.thresholds().least_troublesome_cost)
    return std::nullopt;
  CostLevels levels;
  levels.step_ = guess_step(costs);
  Cost least = 0;
  Cost most = 0;
  for_each_cost(costs, [&](Arc, Cost cost) {
    least = std::min(least, cost - levels.level(cost) * levels.step_);
    most = std::max(most, cost - levels.level(cost) * levels.step_);
  });
  levels.least_rest_ = circuit.size() * least;
  levels.small_step_ = circuit.size() * (most - least) + 1;
  if (levels.small_step_ > levels.step_ / kLeastShrinking) return std::nullopt;
  return levels;
}

Cost CostLevels::level(Cost cost) const { return floor_divide(cost + step_ / 2, step_); }

Instance CostLevels::shrink(Instance instance) const {
  const std::size_t n = instance.size();
  const bool sparse = instance.costs.is_sparse();
  std::vector<WeightedArc> arcs;
  std::vector<Cost> cells(sparse ? 0 : n * n, kInfinity);
  for_each_cost(instance.costs, [&](Arc arc, Cost cost) {
    const Cost shrunk = cost - level(cost) * (step_ - small_step_);
    if (sparse) arcs.push_back({arc, shrunk});
    if (!sparse) cells[arc.from * n + arc.to] = shrunk;
  });
  if (!instance.times && !instance.windows.empty()) instance.times = instance.costs;
  instance.costs = sparse ? Weights::sparse(instance.size(), std::move(arcs))
                          : Weights::matrix(instance.size(), std::move(cells));
  return instance;
}

Cost CostLevels::shrink_cutoff(Cost cutoff) const {
  if (cutoff >= kInfinity) return cutoff;
  const Cost levels = floor_divide(cutoff - least_rest_, step_);
  return levels * small_step_ + std::min(cutoff - levels * step_, least_rest_ + small_step_ - 1);
}

Cost CostLevels::restore_bound(Cost bound) const {
  const Cost levels = floor_divide(bound - least_rest_, small_step_);
  if (std::abs(levels) > 2 * kMaxValue / step_) return levels > 0 ? kInfinity : -kInfinity;
  return bound + levels * (step_ - small_step_);
}

}  // namespace tspcp
