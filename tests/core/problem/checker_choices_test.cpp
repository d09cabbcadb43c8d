#include <gtest/gtest.h>

#include "core/problem/checker.h"

namespace tspcp {
namespace {

// Five stops on a line, ten apart.
Instance five_in_a_row() {
  Instance instance;
  instance.costs = Weights::geometric({{0, 0}, {10, 0}, {20, 0}, {30, 0}, {40, 0}}, Metric::kRounded);
  return instance;
}

// The value, or else the rules that are broken.
std::string judged(const Instance& instance, const Tour& tour, Objective objective = Objective::kPrize) {
  const Verdict verdict = check_tour(instance, tour, objective);
  std::string rules;
  for (const Violation& violation : verdict.violations) rules += (rules.empty() ? "" : " ") + violation.rule;
  return verdict.feasible() ? std::to_string(verdict.value) : rules;
}

TEST(CheckedChoices, ValueThePrizeThatIsMissed) {
  Instance instance = five_in_a_row();
  EXPECT_EQ(judged(instance, {0, 3}), "3");
  EXPECT_EQ(prize_of_all_stops(instance), 4);
  instance.prizes = {100, 1, 2, 4, 8};
  EXPECT_EQ(judged(instance, {0, 3}), "11");
  EXPECT_EQ(prize_of_all_stops(instance), 115);
  EXPECT_EQ(judged(instance, {0, 3}, Objective::kCost), "visits");
}

TEST(CheckedChoices, ChargeOnlyStopsWithASkipCost) {
  Instance instance = five_in_a_row();
  instance.skip_costs = {std::nullopt, std::nullopt, 0, 7, 9};
  EXPECT_EQ(judged(instance, {0, 1}, Objective::kCost), "36");
  EXPECT_EQ(judged(instance, {0, 2}, Objective::kCost), "visits");
}

TEST(CheckedChoices, KeepEndsAndRequiredAndFixedStops) {
  Instance instance = five_in_a_row();
  instance.required = {0, 1, 0, 0, 0};
  instance.fixed_edges = {{2, 3}};
  EXPECT_EQ(judged(instance, {0, 1, 3, 2}), "1");
  EXPECT_EQ(judged(instance, {0, 3, 2}), "visits");
  EXPECT_EQ(judged(instance, {0, 1}), "visits fixed");
  instance.end = 4;
  EXPECT_EQ(judged(instance, {0, 1, 3, 2}), "visits end");
}

TEST(CheckedChoices, LetTheStartStayAloneWithoutAnArcOrABreak) {
  Instance instance = five_in_a_row();
  instance.max_cost = 0;
  instance.service = {50, 0, 0, 0, 0};
  instance.rest = Break{5, {1, 2}};
  EXPECT_EQ(judged(instance, {0}), "4");
  instance.end = kAnyNode;
  EXPECT_EQ(judged(instance, {0}), "4");
}

TEST(CheckedChoices, HoldAPrecedenceOnlyBetweenVisitsAndAShipmentOnlyWhole) {
  Instance instance = five_in_a_row();
  instance.precedences = {{2, 1}};
  instance.shipments = {{3, 4, 1}};
  EXPECT_EQ(judged(instance, {0, 1}), "3");
  EXPECT_EQ(judged(instance, {0, 1, 2}), "precedence");
  EXPECT_EQ(judged(instance, {0, 3, 4}), "2");
  EXPECT_EQ(judged(instance, {0, 3}), "shipment");
  EXPECT_EQ(judged(instance, {0, 4}), "shipment");
}

TEST(CheckedChoices, LimitTheArcsAloneUnderAnyObjective) {
  Instance instance = five_in_a_row();
  instance.max_cost = 40;
  EXPECT_EQ(judged(instance, {0, 1, 2, 3, 4}, Objective::kMakespan), "max-cost");
  EXPECT_EQ(judged(instance, {0, 3}), "max-cost");
  instance.skip_costs = {std::nullopt, 1, 1, 1, 1};
  EXPECT_EQ(judged(instance, {0, 2}, Objective::kCost), "43");
}

TEST(CheckedChoices, WantOneStopOfEachGroup) {
  Instance instance = five_in_a_row();
  instance.groups = {{3, 4}, {1, 2}};
  EXPECT_EQ(judged(instance, {0, 1, 3}), "0");
  EXPECT_EQ(skipped_stops(instance, {0, 1, 3}), Tour{});
  EXPECT_EQ(judged(instance, {0, 1}), "group");
  EXPECT_EQ(judged(instance, {0, 1, 2, 3}), "group");

  instance.groups.push_back({0});
  instance.starts_in_group = true;
  instance.start = instance.end = kAnyNode;
  EXPECT_EQ(judged(instance, {3, 0, 1}, Objective::kDuration), "60");
  EXPECT_EQ(judged(instance, {0, 1, 3}, Objective::kCost), "start");
}

}  // namespace
}  // namespace tspcp
