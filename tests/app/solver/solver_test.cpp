// solve() on instances that are too large for brute force, under limits, and misused.
#include <algorithm>

#include "tests/app/solver/solving.h"
#include "tests/support/seeded_instances.h"

namespace tspcp {
namespace {

const std::vector<Kind> kMediumKinds = {Kind::kSymmetric, Kind::kDirected, Kind::kTimed};

// Each method must find the value that the default finds, and never cut off its tour.
void expect_agreement(Kind kind, const std::vector<int>& sizes, std::vector<Settings> methods,
                      Objective objective = Objective::kCost) {
  for (const int nodes : sizes) {
    const Instance instance = seeded_instance(kind, nodes, nodes);
    const Result reference = solve(instance, {.objective = objective});
    ASSERT_EQ(reference.status, Status::kOptimal);
    for (std::size_t k = 0; k < methods.size(); ++k) {
      SCOPED_TRACE(testing::Message() << name_of(kind) << ", " << nodes << " nodes, method " << k);
      methods[k].objective = objective;
      methods[k].known_tour = reference.tour;
      // Heuristics would find the optimum at once, and the tour would then be watched no longer.
      methods[k].heuristic = false;
      methods[k].upper_bound = *reference.value + *reference.value / 20;
      expect_optimal(instance, solve(instance, methods[k]), *reference.value);
    }
  }
}

Settings with_all_propagators() {
  Settings settings = with_bounds({"hk", "ap"});
  settings.propagators = every(propagator_table());
  return settings;
}

TEST(SolveMedium, MethodsAgreeOnSymmetricInstances) {
  expect_agreement(Kind::kSymmetric, {25, 35, 45},
                   {Settings{}, with_bounds({"hk"}), with_bounds({"lp"}), with_all_propagators(),
                    Settings{.branching = "maxCost", .hk_filter = HkFilter::kHybrid},
                    Settings{.branching = "RemoveMaxMC"}});
}

TEST(SolveMedium, MethodsAgreeOnDirectedInstances) {
  Settings with_positions = with_all_propagators();
  with_positions.bounds = MethodNames{"ap", "lnp"};
  expect_agreement(Kind::kDirected, {25, 28, 31, 36},
                   {Settings{}, with_bounds({"ap"}), with_bounds({"lp"}), with_all_propagators(),
                    with_positions, Settings{.ap_cuts = true}});
}

TEST(SolveMedium, MethodsAgreeOnTimedInstances) {
  const std::vector<Settings> methods = {Settings{}, Settings{.search = Search::kDp}, with_bounds({"lp"}),
                                         with_all_propagators()};
  expect_agreement(Kind::kTimed, {25, 27, 30}, methods);
  expect_agreement(Kind::kTimed, {25}, {Settings{}, Settings{.search = Search::kDp}}, Objective::kMakespan);
}

TEST(SolveMedium, MethodsAgreeOnDurationsAndLateCosts) {
  const std::vector<Settings> methods = {Settings{}, Settings{.search = Search::kDp}, with_bounds({"ng"}),
                                         with_all_propagators()};
  expect_agreement(Kind::kDuration, {12, 13}, methods, Objective::kDuration);
  expect_agreement(Kind::kLate, {11, 13}, methods);
}

TEST(SolveMedium, RepeatsExactlyOnOneThread) {
  for (const Kind kind : kMediumKinds) {
    const Instance instance = seeded_instance(kind, 35, 1);
    for (const bool heuristic : {true, false}) {
      const Settings settings = {.heuristic = heuristic, .seed = 7};
      const Result first = solve(instance, settings);
      const Result second = solve(instance, settings);
      EXPECT_EQ(first.tour, second.tour);
      EXPECT_EQ(first.stats.nodes, second.stats.nodes);
      EXPECT_EQ(first.stats.fails, second.stats.fails);
      EXPECT_EQ(first.stats.labels, second.stats.labels);
      EXPECT_EQ(first.stats.root_bound, second.stats.root_bound);
    }
  }
}

TEST(SolveMedium, RulesThatDoNotBindLeaveTheValueAlone) {
  for (const Kind kind : {Kind::kSymmetric, Kind::kDirected}) {
    const Instance plain = seeded_instance(kind, 30, 2);
    const Result reference = solve(plain, {});
    const Tour& tour = reference.tour;
    std::vector<Instance> ruled(4, plain);
    ruled[0].windows.assign(plain.size(), std::vector<Window>(1, Window{0, 1'000'000}));
    ruled[1].precedences.push_back({tour[3], tour[20]});
    ruled[2].fixed_arcs.push_back({tour[5], tour[6]});
    ruled[3].forbidden.push_back({tour[6], tour[5]});
    for (const Instance& instance : ruled)
      expect_optimal(instance, solve(instance, {}), reference.value.value());
  }
}

// A proof without the two rules would need the tree.
TEST(SolveMedium, FindsACycleOfPrecedencesBeforeSolvingWithoutThem) {
  Random random(1);
  Instance instance = uniform_instance(2);
  instance.costs = scattered_points(400, random);
  instance.ids.resize(400);
  instance.precedences = {{1, 2}, {2, 1}};
  const Result result = solve(instance, {.explain_infeasibility = false, .node_limit = 0});
  EXPECT_EQ(result.status, Status::kInfeasible);
}

TEST(SolveMedium, TheBestPartHasTheOptimum) {
  for (const Kind kind : kMediumKinds) {
    const Instance instance = seeded_instance(kind, 28, 3);
    const Settings settings = with_bounds({kind == Kind::kDirected ? "ap" : "lp"}, false);
    Cost best = kInfinity;
    for (const Part& part : split(instance, settings, 3)) {
      const Result result = solve_part(instance, part, settings);
      EXPECT_TRUE(result.status == Status::kOptimal || result.status == Status::kInfeasible);
      best = std::min(best, result.value.value_or(kInfinity));
    }
    EXPECT_EQ(solve(instance, {}).value, best) << name_of(kind);
  }
}

void expect_stopped(const Result& result, HaltReason reason, Cost optimum) {
  EXPECT_EQ(result.status, result.value ? Status::kFeasible : Status::kUnknown);
  EXPECT_EQ(result.stopped_by, reason);
  EXPECT_LE(result.lower_bound.value_or(optimum), optimum);
  EXPECT_GE(result.value.value_or(optimum), optimum);
}

// Without a bound, no search could finish this instance.
class SolveLimits : public testing::Test {
 protected:
  Instance instance_ = seeded_instance(Kind::kSymmetric, 60, 4);
  Cost optimum_ = solve(instance_, {}).value.value();
  Settings endless_ = with_bounds({});
};

TEST_F(SolveLimits, StopAtTheNodeLimit) {
  endless_.node_limit = 50;
  const Result result = solve(instance_, endless_);
  expect_stopped(result, HaltReason::kNodeLimit, optimum_);
  EXPECT_LE(result.stats.nodes, 50);
  EXPECT_TRUE(result.value.has_value());
  EXPECT_TRUE(result.lower_bound.has_value());
}

TEST_F(SolveLimits, StopAtTheGap) {
  endless_.gap = 0.6;
  const Result result = solve(instance_, endless_);
  expect_stopped(result, HaltReason::kGap, optimum_);
  EXPECT_LE(10 * (result.value.value() - result.lower_bound.value()), 6 * result.value.value());
}

TEST_F(SolveLimits, StopAtAnInterruptAndKeepTheTour) {
  std::atomic<bool> interrupt = false;
  Hooks hooks;
  hooks.interrupt = &interrupt;
  hooks.on_progress = [&interrupt](const Progress& progress) {
    if (progress.value) interrupt = true;
  };
  const Result result = solve(instance_, endless_, hooks);
  expect_stopped(result, HaltReason::kSignal, optimum_);
  EXPECT_TRUE(result.value.has_value());
}

TEST_F(SolveLimits, StopAtOnceWithoutTimeOrMemory) {
  expect_stopped(solve(instance_, {.time_limit = 0.0}), HaltReason::kTimeLimit, optimum_);
  expect_stopped(solve(instance_, {.memory_limit_mb = 0.1}), HaltReason::kMemoryLimit, optimum_);
}

TEST_F(SolveLimits, NeverCallAWorseTourOptimal) {
  for (const Kind kind : kMediumKinds) {
    const Instance instance = seeded_instance(kind, 25, 5);
    const Cost optimum = solve(instance, {}).value.value();
    Settings settings = with_bounds({"ap"}, false);
    for (const int nodes : {0, 1, 2, 5, 20, 100}) {
      SCOPED_TRACE(testing::Message() << name_of(kind) << ", " << nodes << " nodes");
      settings.node_limit = nodes;
      const Result result = solve(instance, settings);
      if (result.status == Status::kOptimal) {
        expect_optimal(instance, result, optimum);
      } else {
        expect_stopped(result, HaltReason::kNodeLimit, optimum);
      }
    }
  }
}

TEST(SolveUsage, RefusesMethodsThatCannotWorkTogether) {
  const Instance instance = uniform_instance(5);
  std::vector<Settings> refused(5, with_bounds({"lnp"}));
  refused[0].hk_filter = HkFilter::kHybrid;
  refused[1].ap_cuts = true;
  refused[2].branching = "strong";
  refused[3].branching = "RemoveMaxRC";
  refused[4].branching = "Sparse";
  refused[4].search = Search::kDp;
  for (const Settings& settings : refused) {
    EXPECT_THROW(solve(instance, settings), UsageError);
    EXPECT_THROW(root_bounds(instance, settings), UsageError);
    EXPECT_THROW(split(instance, settings, 2), UsageError);
  }
  const Settings by_labels = {.search = Search::kDp};
  EXPECT_THROW(split(instance, by_labels, 2), UsageError);
}

TEST(SolveUsage, RefusesNegativeCostsAsTimes) {
  const Instance instance = uniform_instance(5, {{{1, 2}, -1}});
  const Settings settings = {.objective = Objective::kMakespan};
  EXPECT_THROW(solve(instance, settings), UsageError);
}

TEST(SolveUsage, RefusesThePartOfAnotherInstance) {
  Part part;
  part.arcs.push_back({1, 9});
  EXPECT_THROW(solve_part(uniform_instance(5), part, Settings()), UsageError);
}

TEST(SolveUsage, LeavesOutAnIdlePropagatorWithAWarning) {
  Settings settings = with_bounds({}, false);
  settings.propagators = MethodNames{"edge-finding", "alldiff"};
  const Result result = solve(uniform_instance(5), settings);
  EXPECT_EQ(result.settings.propagators, std::vector<std::string>(1, "alldiff"));
  ASSERT_EQ(result.warnings.size(), 1U);
  EXPECT_NE(result.warnings[0].find("edge-finding"), std::string::npos);
}

TEST(SolveUsage, ReportsLastConflictOnlyWhereItActs) {
  Settings settings = with_bounds({}, false);
  for (const char* name : {"Sparse", "EnforceSparse"}) {
    settings.branching = name;
    EXPECT_TRUE(solve(uniform_instance(5), settings).settings.lc_first) << name;
  }
  settings.branching = "chronological";
  settings.lc_first = true;
  const Result result = solve(uniform_instance(5), settings);
  EXPECT_FALSE(result.settings.lc_first);
  ASSERT_EQ(result.warnings.size(), 1U);
  EXPECT_NE(result.warnings[0].find("--lc-first"), std::string::npos);
}

// Two cheap triangles: the assignment takes both, and a tour pays twice to join them.
TEST(RootBounds, GiveThePlainValuesOfTheRelaxations) {
  const Instance instance =
      uniform_instance(6, {{{0, 1}, 1}, {{1, 2}, 1}, {{2, 0}, 1}, {{3, 4}, 1}, {{4, 5}, 1}, {{5, 3}, 1}});
  Settings settings = with_bounds({"ap", "lp"}, false);
  settings.propagators = MethodNames();
  const BoundsReport report = root_bounds(instance, settings);
  ASSERT_EQ(report.bounds.size(), 2U);
  EXPECT_EQ(report.bounds[0].bound, "ap");
  EXPECT_EQ(report.bounds[0].value, Cost{6});
  EXPECT_EQ(report.bounds[1].bound, "lp");
  EXPECT_EQ(report.bounds[1].value, Cost{24});
}

}  // namespace
}  // namespace tspcp
