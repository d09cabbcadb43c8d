// Instances at the edges of the stated limits on costs and times. Under UBSan these also show up an overflow
// that happens to leave the answer right.
#include "app/solver/run/checked_run.h"
#include "tests/app/solver/solving.h"
#include "tests/support/brute_force.h"
#include "tests/support/seeded_instances.h"
#include "tests/support/selective_cases.h"

namespace tspcp {
namespace {

// Each magnitude is either tiny or as large as the readers allow: n times an arc, the total service, and a
// window.
Instance instance_at_the_limits(std::uint64_t seed) {
  constexpr int kStops = 6;
  Random random(seed);
  const auto up_to = [&](std::int64_t limit) {
    return random.below(3) == 0 ? random.below(20) : limit - random.below(20);
  };
  const auto matrix = [&](bool with_signs) {
    const bool large = random.below(3) > 0;
    std::vector<std::int64_t> cells(kStops * kStops);
    for (std::int64_t& cell : cells)
      cell = up_to(large ? kMaxTotal / kStops : 20) * (with_signs && random.below(2) == 0 ? -1 : 1);
    return Weights::matrix(kStops, cells);
  };
  Instance instance = uniform_instance(kStops);
  instance.costs = matrix(true);
  instance.times = matrix(false);
  instance.end = random.below(3) == 0 ? kAnyNode : 0;
  instance.service.resize(kStops);
  instance.service[random.below(kStops)] = up_to(kMaxTotal);
  instance.windows.resize(kStops);
  instance.windows[0] = {{up_to(kMaxTotal), kInfinity}};
  instance.windows[1] = {{up_to(kMaxTotal), kInfinity}};
  if (random.below(2) == 0) instance.windows[2] = {{0, kMaxTotal}};
  return instance;
}

// Only the bounds that take the circuit's traits are among them.
std::vector<Settings> each_bound_and_search(const Circuit& circuit) {
  std::vector<Settings> methods = {Settings{}, Settings{.search = Search::kDp}, with_bounds({}, false)};
  methods.back().propagators = every(propagator_table());
  for (const PropagatorRow& row : bound_table()) {
    if (circuit.traits().lie_within(row.takes))
      methods.push_back(with_bounds({std::string(row.name)}, false));
  }
  return methods;
}

TEST(SolveAtTheLimits, AgreesWithBruteForce) {
  int feasible = 0;
  for (int seed = 0; seed < 30; ++seed) {
    const Instance instance = instance_at_the_limits(seed);
    for (const Objective objective : every<Objective>()) {
      const Circuit circuit(instance, objective);
      const std::vector<PricedTour> tours =
          circuit.is_selective() ? SelectiveCase("", circuit).tours : all_tours(circuit);
      feasible += tours.empty() ? 0 : 1;
      for (Settings settings : each_bound_and_search(circuit)) {
        SCOPED_TRACE(testing::Message() << "seed " << seed << ", " << name_of(objective));
        settings.objective = objective;
        settings.explain_infeasibility = false;
        const Result result = solve(instance, settings);
        if (tours.empty()) {
          EXPECT_EQ(result.status, Status::kInfeasible);
        } else {
          expect_optimal(instance, result, tours.front().value);
        }
      }
    }
  }
  EXPECT_GT(feasible, 30);
}

// A ring, which takes 1 a step one way round and 2 the other way.
Instance ring(int stops) {
  std::vector<WeightedArc> arcs;
  for (int stop = 0; stop < stops; ++stop) {
    arcs.push_back({{stop, (stop + 1) % stops}, 2});
    arcs.push_back({{(stop + 1) % stops, stop}, 1});
  }
  Instance instance = uniform_instance(2);
  instance.ids.resize(stops);
  instance.costs = Weights::sparse(stops, arcs);
  return instance;
}

// The number of stops times the one large time does not fit in 64 bits.
TEST(SolveAtTheLimits, AddsALateOpeningOrALongServiceOnlyOnce) {
  constexpr Time kLong = 9'000'000'000'000'000;
  for (const int stops : {1030, 1100}) {
    std::vector<Instance> instances(2, ring(stops));
    instances[0].windows.resize(stops);
    instances[0].windows[0] = {{kLong, kInfinity}};
    instances[1].service.resize(stops);
    instances[1].service[7] = kLong;
    Settings settings = with_bounds({"ap"}, false);
    settings.objective = Objective::kMakespan;
    settings.propagators = MethodNames();
    for (const Instance& instance : instances) {
      EXPECT_LE(Circuit(instance, Objective::kMakespan).largest_total(), kMaxTotal);
      expect_optimal(instance, solve(instance, settings), kLong + stops);
    }
  }
}

TEST(SolveLarge, HasATourEvenWithoutTime) {
  Instance instance = seeded_instance(Kind::kSymmetric, 8, 1);
  Random random(1);
  instance.costs = scattered_points(3000, random);
  instance.ids.resize(3000);
  for (const int end : {0, 17, kAnyNode}) {
    instance.end = end;
    const Result result = solve(instance, {.time_limit = 0.0});
    EXPECT_EQ(result.status, Status::kFeasible);
    EXPECT_LT(result.value.value(), 60'000);  // the optimum is near 40,000, and a random order near 1,500,000
  }
}

// A gap of 100% ends the run at its first bound, which comes after the first tours.
TEST(SolveLarge, HasNoWorseAFirstTourForLeaveToBeLate) {
  Instance instance = swept_square(150, 400, 1);
  const auto first_value = [&](Objective objective) {
    return solve(instance, {.objective = objective, .gap = 1}).value.value();
  };
  const Cost on_time = first_value(Objective::kCost);
  EXPECT_GE(first_value(Objective::kDuration), on_time * 9 / 10);
  instance.late_costs.assign(150, 1);
  EXPECT_LE(first_value(Objective::kCost), on_time * 21 / 20);
}

TEST(SolveLarge, SaysWhenTheInstanceAloneBreaksTheMemoryLimit) {
  const Result result = solve(uniform_instance(5), {.memory_limit_mb = 0.1});
  ASSERT_EQ(result.warnings.size(), 1U);
  EXPECT_NE(result.warnings[0].find("the instance alone"), std::string::npos);
}

}  // namespace
}  // namespace tspcp
