#include "app/solver/stages/presolve/cost_levels.h"
#include "app/solver/stages/presolve/places.h"
#include "tests/app/solver/solving.h"
#include "tests/support/brute_force.h"
#include "tests/support/seeded_instances.h"

namespace tspcp {
namespace {

// An awkward instance cut down to four stops, and three more that copy one of those but for its rules.
Instance with_alike_stops(Kind kind, std::uint64_t seed) {
  Random random(seed);
  Instance instance = random_instance_without_load_and_break(kind, seed);
  const int kept = std::min(instance.size(), 4);
  std::vector<int> model(kept);
  std::iota(model.begin(), model.end(), 0);
  while (model.size() < 7) model.push_back(random.between(kept - 2, kept - 1));
  const auto copy = [&](const Weights& weights) {
    std::vector<Cost> cells;
    for (const int from : model) {
      for (const int to : model)
        cells.push_back(seed % 8 == 0 ? weights(from, to) : std::abs(weights(from, to)));
    }
    return Weights::matrix(7, cells);
  };
  const Instance original = instance;
  instance.ids.resize(7);
  instance.costs = copy(original.costs);
  if (original.times) instance.times = copy(*original.times);
  instance.windows.clear();
  instance.service.clear();
  instance.late_costs.clear();
  for (const int stop : model) {
    if (!original.windows.empty()) instance.windows.push_back(original.windows[stop]);
    if (!original.service.empty()) instance.service.push_back(original.service[stop]);
    if (!original.late_costs.empty()) instance.late_costs.push_back(original.late_costs[stop]);
  }
  if (instance.start >= kept) instance.departure.reset();
  for (int* end : {&instance.start, &instance.end}) *end = *end == kAnyNode ? kAnyNode : *end % kept;
  for (auto* rules :
       {&instance.precedences, &instance.fixed_arcs, &instance.fixed_edges, &instance.forbidden})
    std::erase_if(*rules, [&](Arc rule) { return std::max(rule.from, rule.to) >= kept; });
  return instance;
}

TEST(Places, AreARelaxationAndLoseNoOptimum) {
  int merged = 0;
  for (int seed = 0; seed < 90; ++seed) {
    const Kind kind = kAllKinds[seed / 2 % kAllKinds.size()];
    const Objective objective =
        kind == Kind::kTimed && seed % 2 == 1 ? Objective::kMakespan : objective_for(kind);
    SCOPED_TRACE(seed);
    const Circuit circuit(with_alike_stops(kind, seed), objective);
    const std::vector<PricedTour> tours = all_tours(circuit);
    const Result result = solve(circuit.instance(), {.objective = objective, .explain_infeasibility = false});
    if (tours.empty()) {
      EXPECT_EQ(result.status, Status::kInfeasible);
      continue;
    }
    expect_optimal(circuit.instance(), result, tours.front().value);
    const std::optional<Places> places = Places::find(circuit, Halt::never());
    if (!places) continue;
    ++merged;
    EXPECT_LE(all_tours(Circuit(places->instance(), objective)).at(0).value, tours.front().value);
  }
  EXPECT_GT(merged, 15);
}

TEST(Places, PayTheLateCostsOfAllTheirStops) {
  const Instance single = seeded_instance(Kind::kLate, 7, 3);
  std::vector<int> model = {0};
  for (int stop = 1; stop < 7; ++stop) model.insert(model.end(), 4, stop);
  Instance crowded = uniform_instance(25);
  std::vector<Point> points;
  for (const int stop : model) {
    points.push_back(single.costs.points()[stop]);
    crowded.windows.push_back(single.windows[stop]);
    crowded.late_costs.push_back(stop == 0 ? std::nullopt : std::optional<Cost>(points.size() % 4));
  }
  crowded.costs = Weights::geometric(points, Metric::kManhattan);
  const Instance merged = Places::find(Circuit(crowded, Objective::kCost), Halt::never()).value().instance();
  ASSERT_EQ(merged.size(), 7);
  EXPECT_EQ(merged.late_cost(1), 0 + 1 + 2 + 3);
  const Result result = solve(crowded, {.gap = 0.01});
  EXPECT_GE(result.lower_bound, all_tours(Circuit(merged, Objective::kCost)).front().value);
}

// Each arc costs 10, but 1 to or from the hub, where there are `stops` stops. Four others lie around it.
Instance hub(int stops) {
  std::vector<WeightedArc> arcs;
  for (int inner = 4; inner < 4 + stops; ++inner) {
    for (int other = 0; other < 4 + stops; ++other) {
      arcs.push_back({{inner, other}, other < 4 ? 1 : 0});
      arcs.push_back({{other, inner}, other < 4 ? 1 : 0});
    }
  }
  return uniform_instance(4 + stops, arcs);
}

TEST(Places, ServeAPlaceInSeveralVisitsWhereThatIsCheaper) {
  expect_optimal(hub(200), solve(hub(200), {}), 8);
  expect_optimal(hub(2), solve(hub(2), {}), 24);  // too few stops for all the detours
  const std::optional<Places> places = Places::find(Circuit(hub(200), Objective::kCost), Halt::never());
  EXPECT_EQ(places.value().instance().size(), 5);
}

TEST(Places, KeepTheirCoordinatesWhenTheyAreMany) {
  Random random(1);
  const Weights distinct = scattered_points(2500, random);
  std::vector<Point> points(distinct.points().begin(), distinct.points().end());
  points.insert(points.end(), 10, distinct.points()[5]);
  Instance instance = uniform_instance(2);
  instance.costs = Weights::geometric(points, Metric::kRounded);
  const Places places = Places::find(Circuit(instance, Objective::kCost), Halt::never()).value();
  EXPECT_TRUE(places.instance().costs.is_geometric());
  EXPECT_EQ(places.instance().size(), 2500);
  EXPECT_GE(places.allowance(), 10);
}

Instance with_levels(std::uint64_t seed) {
  Random random(seed);
  std::vector<WeightedArc> arcs;
  for (int from = 0; from < 6; ++from) {
    for (int to = 0; to < 6; ++to)
      arcs.push_back({{from, to}, random.between(-2, 2) * Cost{1'000'000'000'000} + random.between(-30, 30)});
  }
  Instance instance = uniform_instance(6, arcs);
  instance.end = seed % 3 == 0 ? kAnyNode : 0;
  return instance;
}

TEST(CostLevels, KeepTheRankOfEveryTour) {
  for (int seed = 0; seed < 20; ++seed) {
    SCOPED_TRACE(seed);
    const Circuit circuit(with_levels(seed), Objective::kCost);
    const CostLevels levels = CostLevels::find(circuit).value();
    const Circuit shrunk(levels.shrink(circuit.instance()), Objective::kCost);
    EXPECT_LT(shrunk.magnitude(), 10'000);
    const std::vector<PricedTour> tours = all_tours(circuit);
    for (const PricedTour& priced : tours) {
      const Cost value = shrunk.value(priced.tour).value();
      ASSERT_EQ(levels.restore_bound(value), priced.value);
      ASSERT_LT(levels.restore_bound(value - 1), priced.value);
      ASSERT_EQ(levels.shrink_cutoff(priced.value), value);
      ASSERT_LT(levels.shrink_cutoff(priced.value - 1), value);
      ASSERT_GE(levels.shrink_cutoff(priced.value + 1'000'000), value);
    }
    expect_optimal(circuit.instance(), solve(circuit.instance(), {}), tours.front().value);
    EXPECT_EQ(solve(circuit.instance(), {.upper_bound = tours.front().value - 1}).status, Status::kCutoff);
  }
}

TEST(CostLevels, LeaveCostsOfOneMagnitudeAlone) {
  Random random(1);
  std::vector<Cost> cells(36);
  for (Cost& cell : cells) cell = static_cast<Cost>(random.next() >> 24);
  Instance instance = uniform_instance(6);
  instance.costs = Weights::matrix(6, cells);
  EXPECT_FALSE(CostLevels::find(Circuit(instance, Objective::kCost)).has_value());
}

}  // namespace
}  // namespace tspcp
