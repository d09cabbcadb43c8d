// The rules that define a tour: degree, no-subtour and fixed-edges.
#include <gtest/gtest.h>

#include "propagators/circuit/degree.h"
#include "propagators/circuit/fixed_edges.h"
#include "propagators/circuit/no_subtour.h"
#include "tests/support/brute_force.h"
#include "tests/support/filter_check.h"

namespace tspcp {
namespace {

TEST(Degree, KeepsEveryTour) {
  const PropagatorStats stats = check_alone<Degree>("degree");
  EXPECT_GT(stats.removals, 0);
  EXPECT_GT(stats.fails, 0);
}

TEST(Degree, RemovesTheRivalsOfAFixedArc) {
  Workbench bench(uniform_circuit(5));
  bench.enforce(1, 2);
  ASSERT_TRUE(bench.run<Degree>());
  EXPECT_FALSE(bench.has(1, 3));
  EXPECT_FALSE(bench.has(3, 2));
  EXPECT_TRUE(bench.has(2, 1));
}

TEST(Degree, FixesTheLastTwoEdgesOfANode) {
  Workbench bench(undirected_graph(5, {clique({0, 1, 2, 3}), {{4}, {1, 2}}}));
  ASSERT_TRUE(bench.run<Degree>());
  EXPECT_TRUE(bench.is_fixed(4, 1));
  EXPECT_TRUE(bench.is_fixed(4, 2));
  EXPECT_EQ(bench.model.arcs().fixed().size(), 2);
}

TEST(NoSubtour, KeepsEveryTour) { EXPECT_GT(check_alone<NoSubtour>("no-subtour").removals, 0); }

TEST(NoSubtour, RemovesTheArcThatClosesAChain) {
  for (const bool directed : {true, false}) {
    Workbench bench(Circuit(uniform_instance(6), Objective::kCost, directed));
    bench.enforce(3, 0);
    bench.enforce(0, 1);
    bench.enforce(1, 2);
    ASSERT_TRUE(bench.run<Degree>());
    ASSERT_TRUE(bench.has(2, 3));
    ASSERT_TRUE(bench.run<NoSubtour>());
    EXPECT_FALSE(bench.has(2, 3));
    EXPECT_TRUE(bench.has(2, 4));
  }
}

TEST(NoSubtour, FailsOnAShortCycle) {
  Workbench bench(uniform_circuit(4));
  bench.enforce(1, 2);
  bench.enforce(2, 1);
  EXPECT_FALSE(bench.run<NoSubtour>());
}

TEST(FixedEdges, KeepsEveryTour) { EXPECT_GT(check_alone<FixedEdges>("fixed-edges").removals, 0); }

TEST(FixedEdges, WaitsUntilOneDirectionIsLeft) {
  Instance instance = uniform_instance(5);
  instance.fixed_edges = {{1, 2}};
  Workbench bench(Circuit(instance, Objective::kCost, true));
  ASSERT_TRUE(bench.run_core());
  ASSERT_TRUE(bench.run<FixedEdges>());
  EXPECT_TRUE(bench.model.arcs().fixed().empty());
  bench.remove(1, 2);
  ASSERT_TRUE(bench.engine.propagate());
  EXPECT_TRUE(bench.is_fixed(2, 1));
}

TEST(FixedEdges, FixesAnUndirectedEdgeAtOnce) {
  Instance instance = uniform_instance(5);
  instance.fixed_edges = {{3, 0}};
  Workbench bench(Circuit(instance, Objective::kCost));
  ASSERT_TRUE(bench.run<FixedEdges>());
  EXPECT_TRUE(bench.is_fixed(0, 3));
}

TEST(Basics, CountTheToursOfACompleteGraph) {
  int orders = 1;  // (nodes - 1)!
  for (int nodes = 2; nodes <= 7; orders *= nodes++) {
    for (const bool directed : {true, false}) {
      Workbench bench(Circuit(uniform_instance(nodes), Objective::kCost, directed));
      ASSERT_TRUE(bench.run_core());
      EXPECT_EQ(bench.count_solutions(), bench.circuit.directed() ? orders : orders / 2) << nodes;
    }
  }
}

TEST(Basics, AcceptExactlyTheFeasibleTours) {
  for (const Kind kind : kAllKinds) {
    for (int seed = 0; seed < 40; ++seed) {
      Workbench bench(random_circuit(kind, seed));
      add_basics(bench.engine, bench.model);
      const int orientations = bench.circuit.directed() ? 1 : 2;
      EXPECT_EQ(orientations * bench.count_solutions(), all_tours(bench.circuit).size())
          << name_of(kind) << seed;
    }
  }
}

}  // namespace
}  // namespace tspcp
