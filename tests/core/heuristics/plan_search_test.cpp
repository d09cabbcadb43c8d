#include "core/heuristics/selective/plan_search.h"

#include <gmock/gmock.h>

#include "tests/support/selective_cases.h"
#include "tests/support/workbench.h"

namespace tspcp {
namespace {

constexpr std::int64_t kTicksForPlans = 10'000;

TEST(PlanSearch, FindsATourAndMostlyTheBest) {
  int found = 0;
  int best = 0;
  for (const SelectiveCase& small : feasible_selective_cases(700, 40)) {
    Incumbent incumbent(small.circuit);
    PlanSearch search(small.circuit, 1, Halt::never());
    for (int turn = 0; turn < 4 && incumbent.value() != small.optimum(); ++turn)
      search.improve(incumbent, kTicksForPlans, Halt::never());
    if (!incumbent.value()) continue;
    const Verdict verdict =
        check_tour(small.instance(), small.circuit.to_stops(incumbent.tour()), small.objective());
    EXPECT_TRUE(verdict.feasible()) << small.name;
    EXPECT_EQ(verdict.value, incumbent.value()) << small.name;
    ++found;
    best += incumbent.value() == small.optimum() ? 1 : 0;
  }
  EXPECT_GE(found, 36);
  EXPECT_GE(best, 32);
}

Tour plan_from(const Instance& instance, Objective objective, const Tour& start) {
  const Circuit circuit(instance, objective);
  Incumbent incumbent(circuit);
  EXPECT_TRUE(incumbent.offer(start));
  PlanSearch(circuit, 1, Halt::never()).improve_from(start, incumbent, kTicksForPlans, Halt::never());
  return incumbent.tour();
}

// Each further stop makes a tour dearer by 10.
TEST(PlanSearch, AddsTheStopsThatPayAndDropsTheOthers) {
  Instance instance = uniform_instance(6);
  instance.skip_costs = {std::nullopt, 9, 11, 2, 30, std::nullopt};
  EXPECT_THAT(plan_from(instance, Objective::kCost, {0, 5}), testing::UnorderedElementsAre(0, 2, 4, 5));
  EXPECT_THAT(plan_from(instance, Objective::kCost, {0, 1, 2, 3, 4, 5}),
              testing::UnorderedElementsAre(0, 2, 4, 5));
}

TEST(PlanSearch, ExchangesStopsIfThereIsNoRoomForMore) {
  Instance instance = uniform_instance(6);
  instance.prizes = {0, 1, 2, 8, 3, 9};
  instance.max_cost = 30;
  EXPECT_THAT(plan_from(instance, Objective::kPrize, {0, 1, 2}), testing::UnorderedElementsAre(0, 3, 5));
}

TEST(PlanSearch, ChoosesAnotherMemberOfAGroup) {
  Instance instance = uniform_instance(6, {{{0, 3}, 1}, {{3, 5}, 1}});
  instance.groups = {{1, 2, 3}, {4, 5}};
  EXPECT_EQ(plan_from(instance, Objective::kCost, {0, 1, 4}), Tour({0, 3, 5}));
}

}  // namespace
}  // namespace tspcp
