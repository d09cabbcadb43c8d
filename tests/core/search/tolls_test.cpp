#include "core/heuristics/sequence.h"
#include "tests/core/search/label_bench.h"
#include "tests/support/brute_force.h"
#include "tests/support/seeded_instances.h"

namespace tspcp {
namespace {

// What a walk along the tour is charged, from the completion's constant on, in the two ways.
std::pair<Cost, Cost> charges_along(const LabelBench& bench, Tour walk, bool forward) {
  walk.push_back(bench.model.sink());
  if (!forward) std::ranges::reverse(walk);
  TollGates gates(bench.completion->tolls, bench.model.sink() + 1, forward);
  std::vector<Word> visited(words_for(bench.model.sink() + 1));
  std::pair<Cost, Cost> total(bench.completion->constant, bench.completion->constant);
  Word used_waivers = 0;
  for (std::size_t k = 0; k + 1 < walk.size(); ++k) {
    set_bit(visited, walk[k]);
    gates.begin(visited);
    const int arc = forward ? bench.model.arcs().find(walk[k], walk[k + 1])
                            : bench.model.arcs().find(walk[k + 1], walk[k]);
    Charge charge{bench.completion->prices.at(arc), bench.completion->prices.at(arc)};
    charge = gates.add_tolls(walk[k], walk[k + 1], kInfinity, charge);
    const Cost repeated = gates.waived_amount(used_waivers & charge.waivers);
    used_waivers |= charge.waivers;
    total = {total.first + charge.eager + repeated, total.second + charge.lazy + repeated};
  }
  return total;
}

TEST(Tolls, NeverChargeATourMoreThanItCosts) {
  int tolled_tours = 0;
  for (int seed = 0; seed < 100; ++seed) {
    SCOPED_TRACE(seed);
    Instance instance = seeded_instance(seed % 3 == 0 ? Kind::kOrdered : Kind::kTimed, 8, seed, 1500);
    if (seed % 3 == 0) instance.costs = seeded_instance(Kind::kSymmetric, 8, seed).costs;
    const Circuit circuit(instance, Objective::kCost);
    const std::vector<PricedTour> tours = all_tours(circuit);
    const LabelBench bench(circuit, seed % 2 == 0 ? Pricing::kTolled : Pricing::kSteered, tours.back().value);
    if (!bench.completion || bench.completion->tolls.empty()) continue;
    for (const PricedTour& priced : tours) {
      if (priced.value > bench.model.cutoff()) break;
      ++tolled_tours;
      for (const bool forward : {true, false}) {
        const auto [eager, lazy] = charges_along(bench, priced.tour, forward);
        ASSERT_LE(std::max(eager, lazy), priced.value << bench.completion->shift);
      }
    }
  }
  EXPECT_GT(tolled_tours, 20);
}

// Here the cuts are many, and of every kind. The tours come from a random walk among the feasible ones.
TEST(Tolls, NeverChargeTooMuchOnLargerCircuits) {
  int tours = 0;
  for (int seed = 0; seed < 24; ++seed) {
    SCOPED_TRACE(seed);
    Instance instance = seeded_instance(seed % 2 == 0 ? Kind::kOrdered : Kind::kTimed, 24, seed, 3000);
    instance.costs = seeded_instance(Kind::kTimed, 24, seed).costs;
    const Circuit circuit(instance, Objective::kCost);
    LabelBench first(circuit, Pricing::kPlain);
    first.beam(true, 50);
    const LabelBench bench(circuit, seed % 4 < 2 ? Pricing::kTolled : Pricing::kSteered,
                           2 * first.incumbent.value().value());
    Sequence sequence(circuit);
    sequence.assign(first.incumbent.tour());
    Random random(seed);
    for (int step = 0; step < 600 && bench.completion; ++step) {
      const int before = random.below(22);
      const int middle = std::min(before + random.between(1, 4), 22);
      if (!sequence.propose_swap(before, middle, std::min(middle + random.between(1, 4), 23)) ||
          sequence.proposed_time_warp(1) > 0 ||
          sequence.cost() + sequence.proposed_cost_change() > bench.model.cutoff())
        continue;
      sequence.accept();
      ++tours;
      const auto [eager, lazy] = charges_along(bench, sequence.tour(), step % 2 == 0);
      ASSERT_LE(std::max(eager, lazy), sequence.cost() << bench.completion->shift);
    }
  }
  EXPECT_GT(tours, 500);
}

}  // namespace
}  // namespace tspcp
