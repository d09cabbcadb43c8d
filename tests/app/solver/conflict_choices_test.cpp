#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "app/solver/solver.h"

namespace tspcp {
namespace {

using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

// Six stops, every arc between which takes 10.
Instance six_alike() {
  Instance instance;
  instance.costs = Weights::matrix(6, std::vector<Cost>(36, 10));
  instance.ids = {0, 1, 2, 3, 4, 5};
  return instance;
}

Conflict conflict_under(Objective objective, const Instance& instance) {
  return solve(instance, {.objective = objective}).conflict.value();
}

TEST(ConflictOfChoices, BlamesNoStopThatMayBeSkipped) {
  Instance instance = six_alike();
  instance.required = {0, 0, 0, 0, 1, 1};
  instance.windows = {{}, {{0, 1}}, {}, {}, {{0, 15}}, {{0, 15}}};
  instance.precedences = {{4, 2}, {2, 4}};
  instance.capacity = 5;
  instance.deliveries = {0, 0, 0, 9, 1, 1};
  const Conflict conflict = conflict_under(Objective::kPrize, instance);
  EXPECT_EQ(conflict.nodes, (Tour{4, 5}));
  EXPECT_THAT(conflict.reason, HasSubstr("stops 4 and 5 are required"));
  EXPECT_THAT(conflict.reason, Not(HasSubstr("--")));
}

TEST(ConflictOfChoices, ShrinksAmongTheStopsThatAreNeeded) {
  Instance instance = six_alike();
  instance.skip_costs = {std::nullopt, 1, std::nullopt, std::nullopt, std::nullopt, std::nullopt};
  instance.windows = {{}, {{0, 1}}, {{0, 25}}, {{0, 25}}, {{0, 25}}, {}};
  const Conflict conflict = conflict_under(Objective::kCost, instance);
  EXPECT_EQ(conflict.nodes, (Tour{2, 3, 4}));
  EXPECT_THAT(conflict.reason, HasSubstr("; --skip-cost W lets"));
}

TEST(ConflictOfChoices, NeedsTheOtherStopOfAShipment) {
  Instance instance = six_alike();
  instance.required = {0, 1, 0, 0, 0, 0};
  instance.shipments = {{1, 3, 1}};
  instance.windows = {{}, {}, {{0, 1}}, {{0, 1}}, {}, {}};
  EXPECT_EQ(conflict_under(Objective::kPrize, instance).nodes, Tour{3});
}

TEST(ConflictOfChoices, TakesALoopOfFixedArcsForATourIfNothingElseIsNeeded) {
  Instance instance = six_alike();
  instance.fixed_arcs = {{0, 1}, {1, 0}};
  instance.max_cost = 15;
  EXPECT_THAT(conflict_under(Objective::kPrize, instance).reason,
              HasSubstr("limit of 15; the cheapest costs 20"));
  instance.required = {0, 0, 0, 0, 1, 0};
  EXPECT_THAT(conflict_under(Objective::kPrize, instance).reason, HasSubstr("leaves out stop 4"));
}

TEST(ConflictOfChoices, NamesTheGroupsThatClash) {
  Instance instance = six_alike();
  instance.groups = {{1, 2}, {3, 4}};
  instance.windows = {{}, {{0, 1}}, {}, {{0, 1}}, {{0, 1}}, {}};
  const Conflict one = conflict_under(Objective::kCost, instance);
  EXPECT_EQ(one.nodes, (Tour{3, 4}));
  EXPECT_THAT(one.reason, HasSubstr("exactly one stop of the group of stops 3 and 4"));
  EXPECT_THAT(one.reason, Not(HasSubstr("--objective prize")));
  instance.windows[2] = instance.windows[3] = {{0, 10}};
  EXPECT_EQ(conflict_under(Objective::kMakespan, instance).nodes, (Tour{1, 2, 3, 4}));
}

TEST(ConflictOfChoices, NamesTheLimitOnTheCost) {
  Instance instance = six_alike();
  instance.max_cost = 15;
  const std::string limit = "every tour that obeys the other rules costs more than the limit of 15; ";
  EXPECT_THAT(conflict_under(Objective::kCost, instance).reason,
              StartsWith(limit + "the cheapest costs 60; --objective prize"));
  instance.groups = {{0, 1, 2}, {3, 4, 5}};
  instance.starts_in_group = true;
  instance.start = instance.end = kAnyNode;
  EXPECT_EQ(conflict_under(Objective::kCost, instance).reason, limit + "the cheapest costs 20");
}

TEST(ConflictOfChoices, SaysHowShortTheDayIsForTheRequiredStops) {
  Instance instance = six_alike();
  instance.required = {0, 1, 1, 0, 0, 0};
  instance.windows = {{{0, 25}}, {}, {}, {}, {}, {}};
  const Conflict conflict = conflict_under(Objective::kPrize, instance);
  EXPECT_EQ(conflict.short_by, 5);
  EXPECT_THAT(conflict.reason, StartsWith("the day is too short by up to 5"));
}

}  // namespace
}  // namespace tspcp
