#include "relaxations/lp/program/circuit_prices.h"

#include <gtest/gtest.h>

#include "core/heuristics/candidates.h"
#include "relaxations/lp/lp_bound.h"
#include "tests/support/brute_force.h"
#include "tests/support/seeded_instances.h"

namespace tspcp {
namespace {

bool holds_tour(const Circuit& circuit, const std::vector<Arc>& arcs, const Tour& tour) {
  for (std::size_t k = 0; k < tour.size(); ++k) {
    if (!std::ranges::binary_search(arcs, as_in_model(circuit, {tour[k], tour[(k + 1) % tour.size()]})))
      return false;
  }
  return true;
}

// The duals of the program on a part of the arcs, priced on all that the bench has.
Prices prices_from_some_arcs(Workbench& bench, const std::vector<Arc>& arcs) {
  Incumbent own(bench.circuit);
  Model model(bench.circuit, arcs, own, bench.halt);
  LpBound lp(model, {.most_root_rounds = 15, .filters = false});
  static_cast<void>(lp.propagate());
  CutTags tags(model.arcs().ports());
  Prices prices;
  price(bench.model.arcs(), Scale(bench.circuit), lp.program().duals(), true, tags, prices);
  return prices;
}

TEST(CircuitPrices, KeepEveryTourWithinTheCutoff) {
  std::size_t removed = 0;
  for (int seed = 0; seed < 300; ++seed) {
    SCOPED_TRACE(seed);
    Workbench bench(random_circuit(seed % 2 == 0 ? Kind::kSymmetric : Kind::kDirected, seed));
    const std::vector<PricedTour> tours = all_tours(bench.circuit);
    if (tours.empty() || bench.circuit.size() < 4) continue;
    Random random(seed);
    std::vector<Arc> arcs = all_arcs(bench.circuit);
    random.shuffle(arcs);
    arcs.resize(arcs.size() - random.below(arcs.size() / 3 + 1));
    const Prices prices = prices_from_some_arcs(bench, arcs);
    CircuitPrices all(bench.circuit, prices, {}, bench.halt);
    ASSERT_LE(all.lower_bound(), tours.front().value);
    const Cost cutoff = tours[random.below(std::min<std::size_t>(tours.size(), 8))].value;
    const std::vector<Arc> kept = all.sieve(cutoff, 1000).value_or(std::vector<Arc>());
    for (const auto& [tour, value] : tours)
      ASSERT_TRUE(value > cutoff || holds_tour(bench.circuit, kept, tour));
    removed += bench.model.arcs().count() - kept.size();
  }
  EXPECT_GT(removed, 500U);
}

TEST(CircuitPrices, AgreeWithPricingEachArc) {
  for (const Kind kind : {Kind::kSymmetric, Kind::kDirected}) {
    Workbench bench(Circuit(seeded_instance(kind, 250, 5), Objective::kCost));
    std::vector<Arc> few;
    for (const RankedArc& ranked : nearby_arcs(bench.circuit, kind == Kind::kSymmetric ? 3 : 8))
      few.push_back(as_in_model(bench.circuit, ranked.arc));
    std::ranges::sort(few);
    few.erase(std::unique(few.begin(), few.end()), few.end());
    const Prices prices = prices_from_some_arcs(bench, few);
    const Scale scale(bench.circuit);
    CircuitPrices all(bench.circuit, prices, {}, bench.halt);
    ASSERT_EQ(all.lower_bound(), scale.round_up(prices.bound));

    const Cost cutoff = all.lower_bound() + 30;
    std::vector<Arc> expected;
    for (const int arc : bench.model.arcs().live()) {
      if (prices.bound + prices.reduced[arc] <= scale(cutoff))
        expected.push_back(bench.model.arcs().ends(arc));
    }
    std::ranges::sort(expected);
    EXPECT_EQ(all.sieve(cutoff, expected.size()), expected);
    EXPECT_EQ(all.sieve(cutoff, expected.size() - 1), std::nullopt);
  }
}

}  // namespace
}  // namespace tspcp
