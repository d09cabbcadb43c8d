// The random circuits have loads and breaks too, so every method meets them in its own tests. These are on
// the cases that are made up, and on those where the labels and the local search have more to do.
#include "tests/app/solver/solving.h"
#include "tests/support/brute_force.h"
#include "tests/support/seeded_instances.h"

namespace tspcp {
namespace {

TEST(Capacity, RemovesTheArcBetweenTwoShipmentsThatDoNotFitTogether) {
  Instance instance = uniform_instance(6);
  instance.shipments = {{1, 2, 6}, {3, 4, 5}};
  instance.capacity = 10;
  Workbench bench(Circuit(instance, Objective::kCost));
  add_basics(bench.engine, bench.model);
  ASSERT_TRUE(bench.engine.propagate());
  EXPECT_FALSE(bench.has(1, 4));
  EXPECT_TRUE(bench.has(2, 3));
  EXPECT_TRUE(bench.has(1, 5));
}

TEST(BreakOnPath, DelaysTheStopsAfterTheBreak) {
  Instance instance = uniform_instance(5);
  instance.rest = Break{7, {12, 15}};
  Workbench bench(Circuit(instance, Objective::kCost));
  add_basics(bench.engine, bench.model);
  bench.enforce(0, 1);
  bench.enforce(1, 2);
  ASSERT_TRUE(bench.engine.propagate());
  EXPECT_EQ(bench.model.earliest(1), 10);
  EXPECT_EQ(bench.model.earliest(2), 27);
}

TEST(Break, IsNotOwedByATourThatLeavesAfterIt) {
  Instance instance = uniform_instance(4);
  instance.rest = Break{45, {5, 20}};
  expect_optimal(instance, solve(instance, {.objective = Objective::kMakespan}), 85);
  const Result shortest = solve(instance, {.objective = Objective::kDuration});
  expect_optimal(instance, shortest, 40);
  EXPECT_EQ(shortest.schedule.front().start, 20);
}

Instance working_day(Kind kind, int nodes, std::uint64_t seed) {
  Random random(seed + 500);
  Instance instance = seeded_instance(kind, nodes, seed, 3500);
  const Time opens = random.below(250 * nodes);
  instance.rest = Break{random.between(50, 400), {opens, opens + random.below(600)}};
  for (int stop = 0; stop < nodes; ++stop) {
    instance.service.push_back(random.below(40));
    instance.deliveries.push_back(stop % 2 == 0 ? random.below(10) : 0);
    instance.pickups.push_back(stop % 2 == 1 ? random.below(10) : 0);
  }
  instance.capacity = 3 + std::max(std::reduce(instance.deliveries.begin(), instance.deliveries.end()),
                                   std::reduce(instance.pickups.begin(), instance.pickups.end()));
  if (seed % 5 == 0) instance.end = kAnyNode;
  if (seed % 10 == 0) instance.start = kAnyNode;
  return instance;
}

Objective objective_of_day(int seed) {
  return seed % 4 == 3 ? Objective::kMakespan : objective_for(kTimedKinds[seed % 4]);
}

TEST(WorkingDay, IsProvedByHalvesAsByBruteForce) {
  int with_tour = 0;
  for (int seed = 0; seed < 40; ++seed) {
    SCOPED_TRACE(seed);
    const Circuit circuit(working_day(kTimedKinds[seed % 4 % 3], 7, seed), objective_of_day(seed));
    const std::vector<PricedTour> tours = all_tours(circuit);
    if (tours.empty()) continue;
    ++with_tour;
    for (const std::string bound : {"ap", "lp", "ng"}) {
      const Settings settings = {.bounds = MethodNames{bound},
                                 .search = Search::kDp,
                                 .without = {Technique::kBeam},
                                 .thresholds = {.first_labels_per_node = 0.2},
                                 .objective = objective_of_day(seed),
                                 .heuristic = false,
                                 .known_tour = circuit.to_stops(tours.front().tour)};
      expect_optimal(circuit.instance(), solve(circuit.instance(), settings), tours.front().value);
    }
  }
  EXPECT_GT(with_tour, 25);
}

TEST(WorkingDay, HasTheSameOptimumByEachSearch) {
  int with_tour = 0;
  for (int seed = 0; seed < 16; ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance = working_day(kTimedKinds[seed % 4 % 3], 12, seed);
    Settings settings = {.objective = objective_of_day(seed), .explain_infeasibility = false};
    const Result reference = solve(instance, settings);
    with_tour += reference.value ? 1 : 0;
    settings.heuristic = false;
    settings.known_tour = reference.tour;
    settings.search = Search::kDp;
    EXPECT_EQ(solve(instance, settings).value, reference.value);
    settings.bounds = MethodNames{"lp"};
    settings.without = {Technique::kBeam};
    EXPECT_EQ(solve(instance, settings).value, reference.value);
  }
  EXPECT_GT(with_tour, 8);
}

TEST(Conflict, GivesNoShortfallThatALaterDepartureWouldUndercut) {
  Instance instance = uniform_instance(2);
  instance.windows = {{{0, 20}}, {}};
  instance.rest = Break{100, {0, 1}};
  EXPECT_EQ(solve(instance, {}).conflict.value().short_by, 100);
  EXPECT_FALSE(solve(instance, {.objective = Objective::kDuration}).conflict.value().short_by.has_value());
  instance.windows[0][0].close = 21;
  expect_optimal(instance, solve(instance, {.objective = Objective::kDuration}), 20);
}

std::string reason_for(const Instance& instance) { return solve(instance, {}).conflict.value().reason; }

TEST(Conflict, NamesTheLoadOrTheBreak) {
  Instance instance = uniform_instance(4);
  instance.capacity = 10;
  instance.deliveries = {0, 4, 7, 0};
  EXPECT_EQ(reason_for(instance),
            "the deliveries are all on board at the start; they add up to 11, and the capacity is 10; "
            "--objective prize serves the stops that fit, and skips the rest");
  instance.deliveries = {0, 3, 7, 0};
  instance.pickups = {0, 0, 0, 5};
  instance.precedences = {{3, 2}};
  instance.windows = {{}, {{0, 500}}, {}, {}};
  EXPECT_EQ(reason_for(instance).find("--late-cost"), std::string::npos);
  EXPECT_TRUE(reason_for(instance).starts_with(
      "every tour that obeys the other rules carries more than the capacity of 10"));
  instance.capacity = 12;
  instance.windows = {{}, {{0, 30}}, {{0, 30}}, {{0, 30}}};
  instance.rest = Break{5, {0, 15}};
  EXPECT_TRUE(
      reason_for(instance).starts_with("no tour that obeys the other rules has time for the break of 5"));
}

}  // namespace
}  // namespace tspcp
