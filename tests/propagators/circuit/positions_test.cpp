// The rules on positions: pos and position-channel.
#include <gtest/gtest.h>

#include "core/graph/random.h"
#include "propagators/circuit/position_bounds.h"
#include "propagators/circuit/position_channel.h"
#include "tests/support/brute_force.h"
#include "tests/support/filter_check.h"

namespace tspcp {
namespace {

TEST(PositionBounds, KeepsEveryTour) {
  EXPECT_GT(check_with_basics<PositionBounds>("pos", {kDirectedKinds}).removals, 0);
}

TEST(PositionBounds, KeepsEveryTourAlone) {
  EXPECT_GT(check_alone<PositionBounds>("pos", {kDirectedKinds}).fails, 0);
}

TEST(PositionBounds, CountsStepsFromBothEnds) {
  Workbench bench(directed_graph(6, {{{0}, {1, 2}}, clique({1, 2, 3}), clique({3, 4, 5}), {{4, 5}, {0}}}));
  ASSERT_TRUE(bench.run<PositionBounds>());
  EXPECT_EQ(bench.positions(1), (std::vector{1, 2, 3}));
  EXPECT_EQ(bench.positions(3), (std::vector{2, 3, 4}));
  EXPECT_EQ(bench.positions(5), (std::vector{3, 4, 5}));
}

TEST(PositionBounds, RemovesArcsAcrossAHallInterval) {
  Workbench bench(uniform_circuit(6));
  bench.model.use_positions();
  ASSERT_TRUE(bench.model.restrict_positions(1, 1, 2) && bench.model.restrict_positions(2, 1, 2));
  ASSERT_TRUE(bench.run_core());
  ASSERT_TRUE(bench.has(0, 3));
  ASSERT_TRUE(bench.run<PositionBounds>());
  EXPECT_EQ(bench.positions(3), (std::vector{3, 4, 5}));
  EXPECT_FALSE(bench.has(0, 3));
  EXPECT_FALSE(bench.has(3, 1));
  EXPECT_TRUE(bench.has(1, 3));
}

TEST(PositionBounds, IsBoundConsistentOnACompleteGraph) {
  constexpr int kNodes = 7;
  const std::vector<Tour> orders = all_orders(kNodes);
  Random random(1);
  for (int round = 0; round < 200; ++round) {
    Workbench bench(uniform_circuit(kNodes));
    Model& model = bench.model;
    model.use_positions();
    for (int node = 1; node < kNodes; ++node) {
      const int middle = random.between(1, kNodes - 1);
      const int first = middle - random.below(3);
      ASSERT_TRUE(model.restrict_positions(node, first, middle + random.below(3)));
    }
    BitMatrix supported(kNodes, kNodes);
    for (const Tour& order : orders) {
      int fitting = 0;
      while (fitting < kNodes && has_bit(model.positions(order[fitting]), fitting)) ++fitting;
      for (int k = 0; fitting == kNodes && k < kNodes; ++k) set_bit(supported[order[k]], k);
    }
    const bool feasible = has_bit(supported[0], 0);
    ASSERT_EQ(bench.run<PositionBounds>(), feasible) << round;
    for (int node = 1; feasible && node < kNodes; ++node) {
      EXPECT_EQ(model.first_position(node), first_bit(supported[node])) << round;
      EXPECT_EQ(model.last_position(node), last_bit(supported[node])) << round;
    }
  }
}

TEST(PositionChannel, KeepsEveryTour) {
  EXPECT_GT(check_with_basics<PositionChannel>("position-channel").removals, 0);
}

TEST(PositionChannel, KeepsEveryTourAlone) {
  EXPECT_GT(check_alone<PositionChannel>("position-channel").fails, 0);
}

TEST(PositionChannel, SeesHolesInTheDomains) {
  // The tour alternates between two groups, so it cannot end in the first.
  Workbench bench(directed_graph(5, {{{0, 3, 4}, {1, 2}}, {{1, 2}, {3, 4}}, {{1, 3, 4}, {0}}}));
  ASSERT_TRUE(bench.run_core());
  ASSERT_TRUE(bench.has(1, 0));
  ASSERT_TRUE(bench.run<PositionChannel>());
  EXPECT_EQ(bench.positions(1), (std::vector{1, 3}));
  EXPECT_FALSE(bench.has(1, 0));
}

TEST(PositionChannel, FollowsAChainAcrossWords) {
  constexpr int kNodes = 140;
  Workbench bench(uniform_circuit(kNodes));
  for (int node = 0; node < 130; ++node) bench.enforce(node, node + 1);
  ASSERT_TRUE(bench.run_core());
  ASSERT_TRUE(bench.run<PositionChannel>());
  for (const int node : {63, 64, 65, 128, 130}) EXPECT_EQ(bench.positions(node), std::vector{node});
}

}  // namespace
}  // namespace tspcp
