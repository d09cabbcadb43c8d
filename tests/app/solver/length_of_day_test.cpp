// A deadline at the end limits the time of the whole tour.
#include "relaxations/lp/cuts/budget_cut.h"
#include "tests/app/solver/solving.h"
#include "tests/support/brute_force.h"
#include "tests/support/seeded_instances.h"

namespace tspcp {
namespace {

// The times have nothing to do with the costs, unless they are the costs. Only the end will close.
Instance open_all_day(int stops, std::uint64_t seed, bool with_times) {
  Random random(1000 + seed);
  Instance instance = seeded_instance(Kind::kSymmetric, stops, seed);
  if (with_times)
    instance.times = seed % 2 == 0 ? scattered_points(stops, random) : unrelated_costs(stops, random);
  instance.service.resize(stops);
  for (Time& service : instance.service) service = random.below(50);
  instance.windows.resize(stops);
  instance.windows[0] = {{100, kInfinity}};
  instance.end = seed % 3 == 0 ? 1 : 0;
  return instance;
}

Instance closing_at(Instance instance, Time closing) {
  instance.windows[instance.end] = {{100, closing}};
  return instance;
}

Time quickest_finish(const Instance& instance) {
  return solve(instance, {.objective = Objective::kMakespan}).value.value();
}

TEST(LengthOfDay, LosesNoTourUnderAnyBound) {
  for (int seed = 0; seed < 36; ++seed) {
    const Instance open = open_all_day(7, seed, seed % 4 > 0);
    const Objective objective = every<Objective>()[seed < 24 ? 0 : seed / 6 - 3];
    for (const Time spare : {0, 60, 400}) {
      SCOPED_TRACE(testing::Message() << "seed " << seed << ", spare " << spare);
      const Circuit circuit(closing_at(open, quickest_finish(open) + spare), objective);
      const std::vector<PricedTour> tours = all_tours(circuit);
      EXPECT_GE(circuit.largest_value(), tours.back().value);
      for (Settings settings : {Settings{}, Settings{.without = {Technique::kNarrowBeam}, .heuristic = false},
                                with_bounds({"lp"}, false), with_bounds({"hk"}, false)}) {
        settings.objective = objective;
        settings.known_tour = circuit.to_stops(tours.front().tour);
        expect_optimal(circuit.instance(), solve(circuit.instance(), settings), tours.front().value);
      }
    }
  }
}

TEST(LengthOfDay, IsABudgetThatEveryTourKeepsEvenInCoarseUnits) {
  int broken = 0;
  for (int seed = 0; seed < 40; ++seed) {
    Random random(seed);
    Instance open = open_all_day(6, seed, true);
    std::vector<Time> times(36);
    for (Time& time : times) time = static_cast<Time>(random.next() >> (24 + seed % 30));
    open.times = Weights::matrix(6, times);
    Workbench bench(Circuit(closing_at(open, quickest_finish(open)), Objective::kCost));
    add_basics(bench.engine, bench.model);
    ASSERT_TRUE(bench.engine.propagate());
    const SharedCut budget = time_budget(bench.model);
    for (const Tour& tour : all_orders(bench.circuit.size())) {
      int spent = 0;
      for (int k = 0; k < bench.circuit.size(); ++k)
        spent +=
            budget->weight_of({tour[k], k + 1 < bench.circuit.size() ? tour[k + 1] : bench.circuit.sink()});
      broken += spent > budget->limit ? 1 : 0;
      ASSERT_FALSE(spent > budget->limit && checked_value(bench.circuit, tour)) << seed;
    }
  }
  EXPECT_GT(broken, 1000);
}

// One of three stops must be left by a slow arc, and the little that is left of the day trades against large
// costs. The budget's dual is then as large as the arithmetic allows.
TEST(LengthOfDay, LosesNoTourUnderAHugeDual) {
  constexpr int kStops = 7;
  constexpr Time kSlow = 1'000'000;
  int with_tour = 0;
  for (int seed = 0; seed < 40; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    std::vector<Cost> costs;
    std::vector<Time> times;
    for (int cell = 0; cell < kStops * kStops; ++cell) {
      const int time = random.below(300);
      const bool is_slow =
          cell / kStops >= 1 && cell / kStops <= 3 && cell % kStops != 4 && cell % kStops != 5;
      costs.push_back(Cost{1'000'000} * (400 - time + random.below(60)));
      times.push_back(time + (is_slow ? kSlow : 0));
    }
    Instance instance = uniform_instance(kStops);
    instance.costs = Weights::matrix(kStops, costs);
    instance.times = Weights::matrix(kStops, times);
    instance.windows.resize(kStops);
    instance.windows[0] = {{0, kSlow + kStops * random.between(70, 160)}};
    const std::vector<PricedTour> tours = all_tours(Circuit(instance, Objective::kCost));
    if (tours.empty()) continue;
    ++with_tour;
    const Settings by_labels = {.bounds = MethodNames{"lp"},
                                .search = Search::kDp,
                                .without = {Technique::kBeam},
                                .heuristic = false};
    for (const Settings& settings : {Settings{}, by_labels})
      expect_optimal(instance, solve(instance, settings), tours.front().value);
  }
  EXPECT_GT(with_tour, 20);
}

TEST(LengthOfDay, MakesTheLinearProgramTradeCostAgainstTime) {
  const Instance open = open_all_day(25, 2, true);
  const Cost cheapest = solve(open, {}).value.value();
  const Instance instance = closing_at(open, quickest_finish(open) * 3 / 2);
  const Cost bound = root_bounds(instance, with_bounds({"lp"}, false)).bounds[0].value.value();
  EXPECT_GT(bound, cheapest * 3 / 2);
  const Result result = solve(instance, {});
  EXPECT_EQ(result.status, Status::kOptimal);
  EXPECT_LE(bound, result.value.value());
}

TEST(LengthOfDay, IsSeenByTheBoundsOfATree) {
  for (const bool with_times : {false, true}) {
    const Instance open = open_all_day(25, 2, with_times);
    Settings settings = with_bounds({with_times ? "lp" : "hk"}, false);
    settings.node_limit = 500;
    settings.explain_infeasibility = false;
    EXPECT_EQ(solve(closing_at(open, quickest_finish(open) - 100), settings).status, Status::kInfeasible);
  }
}

TEST(LengthOfDay, IsSaidToBeTooShortAndByHowMuch) {
  for (int seed = 0; seed < 4; ++seed) {
    const Instance open = open_all_day(30, seed, seed % 2 == 0);
    const Instance instance = closing_at(open, quickest_finish(open) - 5);
    for (const Objective objective : {Objective::kCost, Objective::kMakespan, Objective::kDuration}) {
      const Result result = solve(instance, {.objective = objective});
      ASSERT_EQ(result.status, Status::kInfeasible);
      EXPECT_EQ(result.conflict.value().short_by, 5);
      EXPECT_EQ(result.conflict.value().nodes, std::vector{instance.end});
      EXPECT_TRUE(result.conflict.value().reason.starts_with("the day is too short by 5:"));
    }
  }
}

}  // namespace
}  // namespace tspcp
