#include "relaxations/one_tree/k_opt.h"

#include <gtest/gtest.h>

#include "tests/support/filter_check.h"

namespace tspcp {
namespace {

const FilterCheck kOptimal = {{Kind::kSymmetric, Kind::kDirected}, Keeps::kOptimalTours};
constexpr Cost kLoose = 1000;  // an upper bound

// Node k is at 10 k.
Instance on_a_line(int nodes) {
  std::vector<Point> points(nodes);
  for (int node = 0; node < nodes; ++node) points[node].x = 10.0 * node;
  Instance instance;
  instance.costs = Weights::geometric(points, Metric::kRounded);
  return instance;
}

void enforce_path(Workbench& bench, const std::vector<int>& path) {
  for (std::size_t k = 1; k < path.size(); ++k) bench.enforce(path[k - 1], path[k]);
}

TEST(KOpt, KeepsEveryOptimalTour) {
  const PropagatorStats stats = check_with_basics<KOpt>("k-opt", kOptimal);
  EXPECT_GT(stats.removals, 0);
  EXPECT_GT(stats.fails, 0);
}

TEST(KOpt, KeepsEveryOptimalTourAlone) { EXPECT_GT(check_alone<KOpt>("k-opt", kOptimal).removals, 0); }

TEST(KOpt, RemovesAnEdgeThatCompletesAZigzagButKeepsATie) {
  Workbench bench(Circuit(on_a_line(6), Objective::kCost), kLoose);
  enforce_path(bench, {1, 3, 2});
  ASSERT_TRUE(bench.run_core());
  ASSERT_TRUE(bench.has(2, 4));
  ASSERT_TRUE(KOpt(bench.model).propagate());  // once only: at the fixpoint no tour is left
  EXPECT_FALSE(bench.has(2, 4));
  EXPECT_TRUE(bench.has(2, 0));
}

TEST(KOpt, FailsOnAFixedZigzagUnlessTheInstanceDemandsIt) {
  for (const bool demanded : {false, true}) {
    Instance instance = on_a_line(6);
    if (demanded) instance.fixed_edges = {{3, 1}};
    Workbench bench(Circuit(instance, Objective::kCost), kLoose);
    enforce_path(bench, {1, 3, 2, 4});
    EXPECT_EQ(bench.run<KOpt>(), demanded);
  }
}

TEST(KOpt, WaitsForTheFirstTour) {
  Workbench bench(Circuit(on_a_line(6), Objective::kCost));
  enforce_path(bench, {1, 3, 2, 4});
  ASSERT_TRUE(bench.run<KOpt>());
  ASSERT_TRUE(bench.incumbent.offer({0, 3, 1, 4, 2, 5}));
  EXPECT_FALSE(bench.engine.propagate());
}

TEST(KOpt, SwapsTwoPiecesWhereNoneCanBeTurnedRound) {
  // 1 4 5 2 3 6 is shorter than 1 2 3 4 5 6, if the arc from 5 to 2 exists.
  for (const Cost back : {Cost{10}, kInfinity}) {
    Workbench bench(uniform_circuit(8, {{{3, 6}, 1},
                                        {{5, 2}, back},
                                        {{3, 2}, kInfinity},
                                        {{4, 3}, kInfinity},
                                        {{5, 4}, kInfinity},
                                        {{5, 3}, kInfinity}}),
                    kLoose);
    enforce_path(bench, {1, 2, 3, 4, 5});
    ASSERT_TRUE(bench.run_core());
    ASSERT_TRUE(bench.run<KOpt>());
    EXPECT_EQ(bench.has(5, 6), back == kInfinity);
    EXPECT_TRUE(bench.has(5, 7));
  }
}

TEST(KOpt, AcceptsAnOptimalTourThatIsLongerThanItsReach) {
  constexpr int kNodes = 40;
  Workbench bench(Circuit(on_a_line(kNodes), Objective::kCost), kLoose);
  ASSERT_TRUE(bench.run_core());
  ASSERT_TRUE(bench.run<KOpt>());
  for (int node = 0; node < kNodes; ++node) {
    bench.enforce(node, (node + 1) % kNodes);
    ASSERT_TRUE(bench.engine.propagate());
  }
  EXPECT_TRUE(bench.model.arcs().is_complete());
}

}  // namespace
}  // namespace tspcp
