// The rules on start times and precedences. In the made-up cases an arc takes 10 unless it is named.
#include <gtest/gtest.h>

#include "propagators/circuit/position_channel.h"
#include "propagators/time/edge_finding.h"
#include "propagators/time/npath_time.h"
#include "propagators/time/order.h"
#include "propagators/time/precedence.h"
#include "propagators/time/schedule.h"
#include "propagators/time/time_value.h"
#include "relaxations/assignment/cheapest_arcs.h"
#include "tests/support/filter_check.h"

namespace tspcp {
namespace {

const FilterCheck kTimed = {kTimedKinds};
const FilterCheck kTimedOrOrdered = {
    {Kind::kTimed, Kind::kTimed, Kind::kOrdered, Kind::kDuration, Kind::kLate}};
const std::vector<Window> kAlwaysOpen;

std::vector<Window> between(Time open, Time close) { return {Window{open, close}}; }

bool run_basics(Workbench& bench) {
  add_basics(bench.engine, bench.model);
  return bench.engine.propagate();
}

Circuit chain_of_three() {
  Instance instance = uniform_instance(6);
  instance.precedences = {{1, 2}, {2, 3}};
  return {instance, Objective::kCost};
}

TEST(Schedule, KeepsEveryTour) {
  const PropagatorStats stats = check_filter("schedule", kTimed, add_basics);
  EXPECT_GT(stats.removals, 0);
  EXPECT_GT(stats.fails, 0);
}

TEST(Schedule, KeepsEveryTourAlone) { EXPECT_GT(check_alone<Schedule>("schedule", kTimed).removals, 0); }

TEST(Schedule, WaitsForTheNextWindowAndRemovesLateArcs) {
  Workbench bench(timed_circuit({between(0, 100), between(0, 40), {{0, 5}, {50, 200}}, kAlwaysOpen}));
  ASSERT_TRUE(bench.run_core());
  ASSERT_TRUE(bench.has(2, 1));
  ASSERT_TRUE(bench.run<Schedule>());
  EXPECT_EQ(bench.model.earliest(2), 50);
  EXPECT_EQ(bench.model.latest(2), 90);
  EXPECT_FALSE(bench.has(2, 1));
  EXPECT_TRUE(bench.has(1, 2));
}

TEST(TimeValue, KeepsEveryTour) {
  for (const Kind kind : {Kind::kDuration, Kind::kLate}) {
    const PropagatorStats stats =
        check_filter("time-value", {.kinds = {kind}, .circuits = 80}, [](Engine& engine, Model& model) {
          add_basics(engine, model);
          engine.add<CheapestArcs>();
        });
    EXPECT_GT(stats.removals, 0) << name_of(kind);
    EXPECT_GT(stats.fails, 0) << name_of(kind);
  }
}

TEST(TimeValue, HoldsTheMakespanToTheCutoff) {
  Workbench bench(Circuit(uniform_instance(4), Objective::kMakespan), 45);
  ASSERT_TRUE(run_basics(bench));
  EXPECT_EQ(bench.model.latest(bench.model.sink()), 45);
  EXPECT_EQ(bench.model.latest(1), 35);
}

TEST(TimeValue, KeepsTheDepartureAndTheReturnWithinTheCutoffOfEachOther) {
  const Instance instance =
      timed_circuit({kAlwaysOpen, between(0, 100), between(200, 900), kAlwaysOpen}).instance();
  Workbench bench(Circuit(instance, Objective::kDuration), 150);
  ASSERT_TRUE(run_basics(bench));
  EXPECT_EQ(bench.model.lower_bound(), 210 - 90);
  EXPECT_EQ(bench.model.earliest(0), 210 - 150);
  EXPECT_EQ(bench.model.latest(bench.model.sink()), 90 + 150);
}

// The arcs cost 40, and stop 1 is at least 6 late. That leaves 8 to be spent.
TEST(TimeValue, AddsCertainChargesToTheBoundAndLimitsTheOthers) {
  Instance instance = timed_circuit({kAlwaysOpen, between(0, 4), between(0, 30), kAlwaysOpen}).instance();
  instance.late_costs = {std::nullopt, 2, 3, std::nullopt};
  Workbench bench(Circuit(instance, Objective::kCost), 60);
  bench.engine.add<CheapestArcs>();
  ASSERT_TRUE(run_basics(bench));
  EXPECT_EQ(bench.model.lower_bound(), 40 + 2 * 6);
  EXPECT_EQ(bench.model.latest(1), 10 + 8 / 2);
  EXPECT_EQ(bench.model.latest(2), 30 + 8 / 3);
}

TEST(Order, KeepsEveryTourWithPositions) {
  const PropagatorStats stats = check_filter("order", kTimedOrOrdered, [](Engine& engine, Model& model) {
    add_basics(engine, model);
    engine.add<PositionChannel>();
  });
  EXPECT_GT(stats.removals, 0);
}

TEST(Order, KeepsEveryTourAlone) { EXPECT_GT(check_alone<Order>("order", kTimedOrOrdered).removals, 0); }

TEST(Order, FollowsPrecedencesToArcsAndPositions) {
  Workbench bench(chain_of_three());
  bench.model.use_positions();
  ASSERT_TRUE(bench.run_core());
  ASSERT_TRUE(bench.has(3, 1));
  ASSERT_TRUE(bench.run<Order>());
  EXPECT_FALSE(bench.has(3, 1));
  EXPECT_EQ(bench.positions(2), (std::vector{2, 3, 4}));
}

TEST(Order, AllowsADetourThatIsQuickerThanTheArc) {
  Workbench bench(timed_circuit({kAlwaysOpen, between(10, 60), between(0, 40), kAlwaysOpen, between(70, 90)},
                                {{{1, 2}, 99}}));
  ASSERT_TRUE(bench.run<Order>());
  EXPECT_EQ(bench.model.least_time(1, 2), 20);
  EXPECT_FALSE(bench.model.precedes(2, 1));
  EXPECT_TRUE(bench.model.precedes(2, 4));
}

TEST(Precedence, KeepsEveryTour) {
  EXPECT_GT(check_with_basics<Precedence>("precedence", kTimedOrOrdered).removals, 0);
}

TEST(Precedence, KeepsEveryTourAlone) {
  EXPECT_GT(check_alone<Precedence>("precedence", {kDirectedKinds}).removals, 0);
}

TEST(Precedence, RemovesAnArcOverANodeThatComesBetween) {
  Workbench bench(chain_of_three());
  ASSERT_TRUE(run_basics(bench));
  ASSERT_TRUE(bench.has(1, 3) && bench.has(0, 2));
  ASSERT_TRUE(bench.run<Precedence>());
  EXPECT_FALSE(bench.has(1, 3));
  EXPECT_FALSE(bench.has(0, 2));
  EXPECT_TRUE(bench.has(1, 2));
}

TEST(Precedence, RemovesAnArcThatSpansAWindow) {
  Workbench bench(timed_circuit({kAlwaysOpen, between(10, 20), kAlwaysOpen, between(30, 40), kAlwaysOpen},
                                {{{1, 2}, 50}}));
  ASSERT_TRUE(run_basics(bench));
  ASSERT_TRUE(bench.has(1, 2));
  ASSERT_TRUE(bench.run<Precedence>());
  EXPECT_FALSE(bench.has(1, 2));
  EXPECT_TRUE(bench.has(1, 4));
}

TEST(Precedence, LooksAgainWhenOnlyTheThirdNodeChanges) {
  Workbench bench(timed_circuit({kAlwaysOpen, between(10, 20), kAlwaysOpen, between(30, 90), kAlwaysOpen},
                                {{{1, 2}, 50}}));
  ASSERT_TRUE(bench.run<Precedence>());
  for (int repeat = 0; repeat < 2; ++repeat) {
    ASSERT_TRUE(bench.has(1, 2));
    bench.model.push();
    ASSERT_TRUE(bench.model.lower_latest(3, 40) && bench.engine.propagate());
    EXPECT_FALSE(bench.has(1, 2));
    bench.model.pop();
  }
}

TEST(EdgeFinding, KeepsEveryTour) {
  EXPECT_GT(check_with_basics<EdgeFinding>("edge-finding", kTimed).removals, 0);
}

TEST(EdgeFinding, KeepsEveryTourAlone) {
  EXPECT_GT(check_alone<EdgeFinding>("edge-finding", kTimed).fails, 0);
}

TEST(EdgeFinding, PutsANodeAfterAPairThatFillsItsWindows) {
  Workbench bench(
      timed_circuit({kAlwaysOpen, between(10, 25), between(10, 25), between(10, 100), kAlwaysOpen}));
  ASSERT_TRUE(run_basics(bench));
  ASSERT_LT(bench.model.earliest(3), 30);
  ASSERT_TRUE(bench.run<EdgeFinding>());
  EXPECT_EQ(bench.model.earliest(3), 30);
  EXPECT_EQ(bench.model.earliest(bench.model.sink()), 50);
  EXPECT_GT(bench.model.latest(4), kInfinity / 2);
}

TEST(EdgeFinding, PutsANodeBeforeSuchAPair) {
  Workbench bench(
      timed_circuit({kAlwaysOpen, between(75, 90), between(75, 90), between(0, 90), kAlwaysOpen}));
  ASSERT_TRUE(bench.run<EdgeFinding>());
  EXPECT_EQ(bench.model.latest(3), 70);
  EXPECT_EQ(bench.model.latest(1), 90);
}

TEST(EdgeFinding, FailsWhenTheWorkOutlastsTheDepot) {
  for (const Time close : {39, 40}) {
    Workbench bench(timed_circuit({between(0, close), kAlwaysOpen, kAlwaysOpen, kAlwaysOpen}));
    EXPECT_EQ(bench.run<EdgeFinding>(), close == 40);
  }
}

TEST(NpathTime, KeepsEveryTour) { EXPECT_GT(check_with_basics<NpathTime>("npath-time", kTimed).removals, 0); }

TEST(NpathTime, KeepsEveryTourAlone) { EXPECT_GT(check_alone<NpathTime>("npath-time", kTimed).fails, 0); }

TEST(NpathTime, TiesPositionsToWindows) {
  Workbench bench(timed_circuit(
      {between(0, 60), between(0, 25), between(35, 99), kAlwaysOpen, kAlwaysOpen, kAlwaysOpen}));
  ASSERT_TRUE(run_basics(bench));
  ASSERT_EQ(bench.model.earliest(2), 35);
  ASSERT_TRUE(bench.run<NpathTime>());
  EXPECT_EQ(bench.positions(1), (std::vector{1, 2}));
  EXPECT_EQ(bench.positions(2), (std::vector{4, 5}));
  EXPECT_EQ(bench.model.earliest(2), 40);
  EXPECT_EQ(bench.model.latest(1), 20);
}

TEST(NpathTime, KeepsALaterPositionThatIsReachedSooner) {
  Workbench bench(
      timed_circuit({kAlwaysOpen, between(0, 35), kAlwaysOpen, kAlwaysOpen, kAlwaysOpen}, {{{0, 1}, 50}}));
  ASSERT_TRUE(bench.run<NpathTime>());
  EXPECT_EQ(bench.positions(1), (std::vector{2, 3}));
}

TEST(NpathTime, DoesNotGoThereAndStraightBack) {
  // Shuttling between 1 and 2 would take no time at all.
  Workbench bench(
      timed_circuit({between(0, 99), kAlwaysOpen, kAlwaysOpen, kAlwaysOpen}, {{{1, 2}, 0}, {{2, 1}, 0}}));
  ASSERT_TRUE(bench.run<NpathTime>());
  EXPECT_EQ(bench.model.earliest(bench.model.sink()), 30);
}

TEST(TimeRules, KeepEveryTourTogether) {
  const PropagatorStats stats = check_filter("npath-time", kTimed, [](Engine& engine, Model& model) {
    add_basics(engine, model);
    engine.add<Precedence>();
    engine.add<EdgeFinding>();
    engine.add<PositionChannel>();
    engine.add<NpathTime>();
  });
  EXPECT_GT(stats.removals, 0);
}

}  // namespace
}  // namespace tspcp
