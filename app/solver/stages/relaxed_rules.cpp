#include "app/solver/stages/relaxed_rules.h"

#include "app/solver/methods/choices.h"
#include "app/solver/stages/first_tours.h"
#include "app/solver/stages/plain_circuit.h"
#include "app/solver/stages/quick_tour.h"
#include "core/heuristics/quick_order.h"
#include "core/problem/rules.h"

namespace tspcp {
namespace {

// Where the value counts time, it holds this much beside the travel, whatever the order.
Cost value_beside_arcs(const Circuit& circuit) {
  if (!circuit.goal().counts_time) return 0;
  return circuit.least_service() + (circuit.goal().counts_from_departure ? 0 : circuit.earliest_departure());
}

// A visit that pays for being late counts too.
std::size_t broken_rules(const Circuit& real, const std::vector<Tour>& ways) {
  std::size_t fewest = SIZE_MAX;
  Instance strict = real.instance();
  strict.late_costs.clear();
  for (const Tour& way : ways)
    fewest =
        std::min(fewest, check_tour(strict, real.to_stops(way), real.goal().objective).violations.size());
  return fewest;
}

// Mends a relaxed tour, so that an early halt has a good one. If that costs much, the rules do bind.
bool mending_is_cheap(const Context& real, const std::vector<Tour>& ways, Cost relaxed_value) {
  constexpr double kLittle =
      0.01;  // about what the short search for the relaxed tour leaves above its optimum
  if (!real.circuit.has_side_constraints()) return true;
  for (const Tour& way : ways) {
    if (!real.circuit.timed() || !real.incumbent.value()) offer_repaired(real, way);
  }
  if (!real.incumbent.value()) return false;
  TourFinder(real, 0).polish();
  const auto with_rules = static_cast<double>(real.incumbent.cutoff() - value_beside_arcs(real.circuit));
  return with_rules <=
         static_cast<double>(relaxed_value) + kLittle * std::abs(static_cast<double>(relaxed_value));
}

// The relaxed optimum may mend into a better tour than any so far, although it does not look so at first.
void mend_apart(const Context& real, const std::vector<Tour>& ways) {
  constexpr int kKicksPerNode = 10;
  const Subproblem apart{
      .name = "the mending", .circuit = real.circuit, .cutoff = kInfinity, .outer_bound = no_outer_bound};
  solve_subproblem(real, apart, [&](const Context& within) {
    for (const Tour& way : ways) offer_repaired(within, way);
    if (within.incumbent.value()) TourFinder(within, 0).improve(kKicksPerNode * real.circuit.size());
  });
}

void solve_if_promising(const Context& real, const PlainCircuit& plain, const Context& relaxed,
                        const Solve& solve) {
  TourFinder finder(relaxed, 0);
  finder.guide({nearby_arcs(relaxed.circuit, 5, relaxed.halt)}, false);
  finder.improve(std::min(relaxed.circuit.size() / 4, 1000));
  if (!relaxed.incumbent.value()) return;

  const std::vector<Tour> ways = plain.both_ways(relaxed.incumbent.tour());
  const std::size_t broken = broken_rules(real.circuit, ways);
  const bool too_large = proof_is_unlikely(relaxed.circuit);
  if (!too_large && !nearly_obeys(real.circuit, broken)) return;
  // Under a time objective, a tour that breaks no rule may still wait.
  const bool is_whole = broken == 0 && !real.circuit.goal().counts_time;
  if (is_whole || (mending_is_cheap(real, ways, relaxed.incumbent.cutoff()) && !too_large)) {
    real.run.phase("solving without the side constraints first");
    solve(relaxed);
    if (!real.over() && real.circuit.has_side_constraints())
      mend_apart(real, plain.both_ways(relaxed.incumbent.tour()));
  } else if (!relaxed.circuit.directed()) {
    find_tours_and_sieve(relaxed, finder, 0);  // for its bound
  }
}

}  // namespace

void solve_without_rules(const Context& context, const Solve& solve) {
  if (!context.uses(Technique::kRelaxedRules) || !rules_may_be_idle(context.settings(), context.circuit))
    return;
  const PlainCircuit plain(context.circuit, context.circuit.goal().counts_time);
  if (plain.circuit().directed() && !context.circuit.has_side_constraints()) return;
  const Cost beside = value_beside_arcs(context.circuit);
  const Cost cutoff = context.incumbent.cutoff();
  Subproblem relaxation =
      plain.subproblem("the instance without its rules", cutoff < kInfinity ? cutoff - beside : cutoff);
  relaxation.outer_bound = [=](Cost bound) { return bound + beside; };
  if (proof::Case* const proof = context.incumbent.proof())
    relaxation.proof = proof->begin_search(plain.circuit().directed());
  solve_subproblem(context, relaxation,
                   [&](const Context& inner) { solve_if_promising(context, plain, inner, solve); });
}

void solve_within_max_cost(const Context& context, const Solve& solve) {
  const Circuit& circuit = context.circuit;
  if (!circuit.goal().is_sum_of_arcs() ||
      !circuit.traits().lie_within(kRulesOnFullTours + Traits{Trait::kMaxCost}))
    return;
  const Circuit unlimited(restricted(circuit.instance(), kRulesOnFullTours), Objective::kCost,
                          circuit.directed(), context.thresholds());
  solve_subproblem(
      context,
      {.name = "the instance without the limit on its cost",
       .circuit = unlimited,
       .cutoff = std::min(context.incumbent.cutoff(), circuit.max_cost()),
       .outer_bound = [&](Cost bound) { return bound > circuit.max_cost() ? kInfinity : bound; }},
      solve);
}

void fit_round_into_day(const Context& context, const Solve& solve) {
  const Circuit& circuit = context.circuit;
  if (!context.uses(Technique::kQuickestRound) || !is_automatic(context.settings()) ||
      circuit.latest_finish() == kInfinity || context.incumbent.value())
    return;
  const Time most_travel = circuit.latest_finish() - circuit.earliest_departure() - circuit.least_service();
  const PlainCircuit plain(circuit, true);
  Subproblem round = plain.subproblem("the quickest round", most_travel);
  round.outer_bound = [=](Cost bound) { return bound > most_travel ? kInfinity : -kInfinity; };
  round.ends_at_first_tour = true;
  solve_subproblem(context, round, [&](const Context& inner) {
    // Most days are long enough for even a rough order.
    if (inner.circuit.value(quick_order(inner.circuit)).value_or(kInfinity) <= most_travel) return;
    context.run.phase("looking for a round that fits into the day");
    solve(inner);
  });
}

}  // namespace tspcp
