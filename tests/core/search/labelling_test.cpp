#include "core/search/labels/labelling.h"

#include <gtest/gtest.h>

#include "propagators/circuit/position_channel.h"
#include "relaxations/lp/cut_tolls.h"
#include "relaxations/lp/lp_bound.h"
#include "relaxations/lp/pricing.h"
#include "tests/support/brute_force.h"
#include "tests/support/seeded_instances.h"

namespace tspcp {
namespace {

constexpr std::size_t kAmpleWidth = 1'000'000;

class LabelBench : public Workbench {
 public:
  explicit LabelBench(const Circuit& given, Cost upper_bound = kInfinity) : Workbench(given, upper_bound) {
    add_basics(engine, model);
    engine.add<PositionChannel>();
    model.use_order();
  }

  // False, with the incumbent closed, if propagation leaves nothing to search.
  bool open() {
    if (!engine.propagate()) incumbent.raise_lower_bound(kInfinity);
    return !incumbent.closed();
  }

  LabellingOutcome search(bool forward, std::size_t width = kAmpleWidth) {
    if (!open()) return {};
    return search_labels(model, reduced_costs(model.arcs()), {forward, width});
  }

  // Returns the number of cuts that went into the tolls.
  std::size_t search_with_tolls(bool forward) {
    const LpBound& lp = engine.add<LpBound>(LpBound::Options{});
    if (!open()) return 0;
    if (lp.root_duals().ports.empty()) {
      search(forward);
      return 0;
    }
    const Scale scale(circuit);
    CutLabels labels(model.arcs().ports());
    Prices prices;
    price(model.arcs(), scale, lp.root_duals(), true, labels, prices);
    Completion completion = reduced(model.arcs(), {prices.reduced, prices.constant, scale.shift()});
    add_tolls(OneWay(model, forward), prices.cuts, completion);
    search_labels(model, completion, {forward, kAmpleWidth});
    return prices.cuts.size();
  }

  void expect_proved(std::optional<Cost> optimum) const {
    EXPECT_TRUE(incumbent.closed());
    EXPECT_EQ(incumbent.value(), optimum);
  }
};

std::optional<Cost> brute_force_optimum(const Circuit& circuit) {
  const std::vector<PricedTour> tours = all_tours(circuit);
  return tours.empty() ? std::nullopt : std::optional<Cost>(tours.front().value);
}

TEST(Labelling, IsExactInBothDirectionsWithAndWithoutTolls) {
  for (int seed = 0; seed < 120; ++seed) {
    const Circuit circuit = random_circuit(kDirectedKinds[seed % 3], seed);
    const std::optional<Cost> optimum = brute_force_optimum(circuit);
    for (const bool forward : {true, false}) {
      if (!forward && circuit.makespan()) continue;
      SCOPED_TRACE(testing::Message() << "seed " << seed << ", forward " << forward);
      LabelBench plain(circuit);
      EXPECT_FALSE(plain.search(forward).dropped_labels);
      plain.expect_proved(optimum);
      LabelBench tolled(circuit);
      tolled.search_with_tolls(forward);
      tolled.expect_proved(optimum);
    }
  }
}

TEST(Labelling, DecidesBackwardsWhetherAMakespanCanBeMet) {
  for (int seed = 0; seed < 40; ++seed) {
    SCOPED_TRACE(seed);
    const Circuit circuit(random_circuit(Kind::kTimed, seed).instance(), Objective::kMakespan);
    const std::optional<Cost> optimum = brute_force_optimum(circuit);
    if (!optimum) continue;
    LabelBench met(circuit, *optimum);
    met.search(false);
    EXPECT_EQ(met.incumbent.value(), optimum);
    LabelBench missed(circuit, *optimum - 1);
    missed.search(false);
    missed.expect_proved(std::nullopt);
  }
}

// On eight nodes, the linear program seldom leaves anything to search.
TEST(Labelling, TollsKeepTheOptimumWhereTheLinearProgramLeavesAGap) {
  std::size_t cuts = 0;
  for (int seed = 0; seed < 45; ++seed) {
    SCOPED_TRACE(seed);
    const Circuit circuit(seeded_instance(kDirectedKinds[seed % 3], 13, seed, 2500), Objective::kCost);
    LabelBench plain(circuit);
    plain.search(true);
    ASSERT_TRUE(plain.incumbent.value().has_value());
    for (const bool forward : {true, false}) {
      LabelBench tolled(circuit, *plain.incumbent.value());
      cuts += tolled.search_with_tolls(forward);
      tolled.expect_proved(plain.incumbent.value());
      LabelBench unbounded(circuit);
      cuts += unbounded.search_with_tolls(forward);
      unbounded.expect_proved(plain.incumbent.value());
    }
  }
  EXPECT_GT(cuts, 0U);
}

TEST(Labelling, GivesAValidBoundAsABeam) {
  int beams = 0;
  for (int seed = 0; seed < 90; ++seed) {
    const Circuit circuit = random_circuit(kDirectedKinds[seed % 3], seed);
    const std::optional<Cost> optimum = brute_force_optimum(circuit);
    if (!optimum) continue;
    for (const std::size_t width : {1U, 2U, 5U}) {
      SCOPED_TRACE(testing::Message() << "seed " << seed << ", width " << width);
      LabelBench bench(circuit);
      const bool dropped = bench.search(circuit.makespan() || seed % 2 == 0, width).dropped_labels;
      beams += dropped ? 1 : 0;
      EXPECT_LE(bench.incumbent.lower_bound(), *optimum);
      if (!dropped || bench.incumbent.closed()) bench.expect_proved(optimum);
    }
  }
  EXPECT_GT(beams, 0);
}

// The windows order the pairs (1, 2), (3, 4) and so on, and one order within each pair saves 7.
TEST(Labelling, TakesMoreThan256Nodes) {
  constexpr int kPairs = 140;
  constexpr int kStops = 2 * kPairs + 1;
  std::vector<WeightedArc> shortcuts;
  std::vector<std::vector<Window>> windows(kStops);
  for (int pair = 0; pair < kPairs; ++pair) {
    const int low = 2 * pair + 1;
    shortcuts.push_back({pair % 3 == 0 ? Arc{low, low + 1} : Arc{low + 1, low}, 3});
    for (const int node : {low, low + 1}) windows[node].push_back({10 * low, 10 * low + 10});
  }
  Instance instance = uniform_instance(kStops, shortcuts);
  instance.times = uniform_instance(kStops).costs;
  instance.windows = windows;
  for (const bool forward : {true, false}) {
    LabelBench bench(Circuit(instance, Objective::kCost));
    EXPECT_GT(bench.search(forward).labels, 256);
    bench.expect_proved(10 * kStops - 7 * kPairs);
  }
}

}  // namespace
}  // namespace tspcp
