#include "app/solver/stages/relaxed_rules.h"

#include "app/solver/methods/choices.h"
#include "app/solver/run/subproblem.h"
#include "app/solver/stages/first_tours.h"
#include "app/solver/stages/quick_tour.h"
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

Instance without_rules(const Instance& whole) {
  Instance instance = restricted(whole, kArcRules);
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

// The tour, and its reverse, as the real circuit numbers them.
std::vector<Tour> both_ways(const Circuit& real, const Circuit& relaxed, const Tour& tour) {
  Tour one = real.from_stops(relaxed.to_stops(tour));
  Tour other = one;
  std::reverse(other.begin() + 1, other.end());
  return {std::move(one), std::move(other)};
}

// A visit that pays for being late counts too.
std::size_t broken_rules(const Circuit& real, const Circuit& relaxed, const Tour& tour) {
  std::size_t fewest = SIZE_MAX;
  Instance strict = real.instance();
  strict.late_costs.clear();
  for (const Tour& way : both_ways(real, relaxed, tour))
    fewest = std::min(fewest, check_tour(strict, real.to_stops(way)).violations.size());
  return fewest;
}

// Mends the relaxed tour, so that an early halt has a good one. If that costs much, the rules do bind.
bool mending_is_cheap(const Context& real, const Context& relaxed) {
  constexpr double kLittle = 0.01;
  if (!real.circuit.has_side_constraints()) return true;
  for (const Tour& way : both_ways(real.circuit, relaxed.circuit, relaxed.incumbent.tour())) {
    if (!real.circuit.timed() || !real.incumbent.value()) offer_repaired(real, way);
  }
  if (!real.incumbent.value()) return false;
  TourFinder(real, 0).polish();
  const auto without = static_cast<double>(relaxed.incumbent.cutoff());
  return static_cast<double>(real.incumbent.cutoff()) <= without + kLittle * std::abs(without);
}

// The relaxed optimum may mend into a better tour than any so far, although it does not look so at first.
void mend_apart(const Context& real, const Context& relaxed) {
  constexpr int kKicksPerNode = 10;
  const Subproblem apart{
      .name = "the mending", .circuit = real.circuit, .cutoff = kInfinity, .outer_bound = no_outer_bound};
  solve_subproblem(real, apart, [&](const Context& within) {
    for (const Tour& way : both_ways(real.circuit, relaxed.circuit, relaxed.incumbent.tour()))
      offer_repaired(within, way);
    if (within.incumbent.value()) TourFinder(within, 0).improve(kKicksPerNode * real.circuit.size());
  });
}

void solve_if_promising(const Context& real, const Context& relaxed, const Solve& solve) {
  TourFinder finder(relaxed, 0);
  finder.guide({nearby_arcs(relaxed.circuit, 5, relaxed.halt)}, false);
  finder.improve(std::min(relaxed.circuit.size() / 4, 1000));
  if (!relaxed.incumbent.value()) return;

  const std::size_t broken = broken_rules(real.circuit, relaxed.circuit, relaxed.incumbent.tour());
  const bool too_large = proof_is_unlikely(relaxed.circuit);
  if (!too_large && !nearly_obeys(real.circuit, broken)) return;
  if (broken == 0 || (mending_is_cheap(real, relaxed) && !too_large)) {
    real.run.phase("solving without the side constraints first");
    solve(relaxed);
    if (!real.over() && real.circuit.has_side_constraints()) mend_apart(real, relaxed);
  } else if (!relaxed.circuit.directed()) {
    find_tours_and_sieve(relaxed, finder, 0);  // for its bound
  }
}

}  // namespace

void solve_without_rules(const Context& context, const Solve& solve) {
  if (!context.uses(Technique::kRelaxedRules) || !rules_may_be_idle(context.settings(), context.circuit))
    return;
  const Circuit relaxed(without_rules(context.circuit.instance()), Objective::kCost, false,
                        context.thresholds());
  if (relaxed.directed() && !context.circuit.has_side_constraints()) return;
  const auto real_tours = [&](const Tour& tour) { return both_ways(context.circuit, relaxed, tour); };
  const auto relaxed_tour = [&](const Tour& tour) {
    return relaxed.from_stops(context.circuit.to_stops(tour));
  };
  solve_subproblem(context,
                   {"the instance without its rules", relaxed, context.incumbent.cutoff(), real_tours,
                    std::identity(), relaxed_tour},
                   [&](const Context& inner) { solve_if_promising(context, inner, solve); });
}

}  // namespace tspcp
