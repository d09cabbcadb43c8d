// Weights, the circuit that is built on them, and its incumbent.
#include "core/problem/circuit.h"

#include <gtest/gtest.h>

#include <array>

#include "core/graph/random.h"
#include "core/problem/incumbent.h"
#include "tests/support/brute_force.h"
#include "tests/support/random_circuit.h"
#include "tests/support/workbench.h"

namespace tspcp {
namespace {

TEST(Weights, RoundEachMetricByItsOwnRule) {
  const Point origin;
  EXPECT_EQ(distance(Metric::kRounded, origin, {1.5, 2}, 1), 3);
  EXPECT_EQ(distance(Metric::kRounded, origin, {1, 1}, 1000), 1414);
  EXPECT_EQ(distance(Metric::kRounded, origin, {2, 3, 6}, 1), 7);
  EXPECT_EQ(distance(Metric::kFloor, origin, {2, 2}, 1), 2);
  EXPECT_EQ(distance(Metric::kCeiling, origin, {1, 1}, 1), 2);
  EXPECT_EQ(distance(Metric::kCeiling, origin, {3, 4}, 1), 5);
  EXPECT_EQ(distance(Metric::kManhattan, origin, {3, -4}, 1), 7);
  EXPECT_EQ(distance(Metric::kMaximum, origin, {3, -4}, 1), 4);
  EXPECT_EQ(distance(Metric::kAtt, origin, {30, 40}, 1), 16);
  // One and a half degrees, then a quarter, of the equator.
  EXPECT_EQ(distance(Metric::kGeo, origin, {0, -1.30}, 1), 167);
  EXPECT_EQ(distance(Metric::kHaversine, origin, {0, 90}, 1), 10008);
}

TEST(Weights, IgnoreTheDiagonalOfAMatrix) {
  const Weights weights = Weights::matrix(3, {9999, -7, kInfinity, -7, 9999, 2, kInfinity, 2, 0});
  EXPECT_EQ(weights(1, 1), 0);
  EXPECT_EQ(weights(0, 2), kInfinity);
  EXPECT_TRUE(weights.is_symmetric());
  EXPECT_EQ(weights.magnitude_bound(), 7);
  EXPECT_FALSE(Weights::matrix(2, {0, 1, 2, 0}).is_symmetric());
}

TEST(Weights, DropLoopsAndRepeatsFromASparseList) {
  const Weights weights = Weights::sparse(3, {{{0, 2}, 5}, {{1, 1}, 8}, {{0, 1}, 4}, {{0, 2}, 6}});
  ASSERT_EQ(weights.arcs_from(0).size(), 2);
  EXPECT_EQ(weights.arcs_from(0)[0].arc.to, 1);
  EXPECT_TRUE(weights.arcs_from(1).empty());
  EXPECT_EQ(weights(0, 2), 5);
  EXPECT_EQ(weights(2, 0), kInfinity);
  EXPECT_FALSE(weights.is_symmetric());
}

TEST(Weights, BoundEveryDistanceOfEveryMetric) {
  Random random(1);
  std::vector<Point> points(20);
  for (Point& point : points) point = {random.between(-89, 89) + 0.3, random.between(-179, 179) + 0.5};
  for (int metric = 0; metric <= static_cast<int>(Metric::kXray2); ++metric) {
    const Weights weights = Weights::geometric(points, static_cast<Metric>(metric), 10);
    for (int from = 0; from < weights.size(); ++from) {
      for (int to = 0; to < from; ++to) {
        ASSERT_EQ(weights(from, to), weights(to, from)) << metric;
        ASSERT_LE(weights(from, to), weights.magnitude_bound()) << metric;
      }
    }
  }
}

TEST(Circuit, PricesEveryOrderAsTheCheckerDoes) {
  for (const Kind kind : kAllKinds) {
    int with_tours = 0;
    for (int seed = 0; seed < 40; ++seed) {
      const Circuit circuit = random_circuit(kind, seed);
      ASSERT_EQ(circuit.directed(), kind != Kind::kSymmetric);
      bool has_tour = false;
      for (const Tour& order : all_orders(circuit.size())) {
        const std::optional<Cost> value = circuit.value(order);
        ASSERT_EQ(value, checked_value(circuit, order))
            << name_of(kind) << seed << testing::PrintToString(order);
        has_tour |= value.has_value();
      }
      with_tours += has_tour ? 1 : 0;
    }
    EXPECT_GT(with_tours, 30) << name_of(kind);
  }
}

TEST(Circuit, ListsEachArcThatHasACost) {
  for (int seed = 0; seed < 100; ++seed) {
    const Circuit circuit = random_circuit(kAllKinds[seed % kAllKinds.size()], seed);
    for (int from = 0; from < circuit.size(); ++from) {
      std::vector<Cost> listed(circuit.size(), kInfinity);
      circuit.for_each_arc(from, [&listed](int to, Cost cost) { listed[to] = cost; });
      for (int to = 0; to < circuit.size(); ++to) {
        ASSERT_EQ(listed[to], circuit.cost(from, to)) << seed;
        ASSERT_TRUE(listed[to] == kInfinity || std::abs(listed[to]) <= circuit.magnitude()) << seed;
      }
      ASSERT_EQ(circuit.cost(from, circuit.sink()), circuit.cost(from, 0)) << seed;
    }
  }
}

TEST(Circuit, NumbersTheStartAsTheDepot) {
  Instance instance = uniform_instance(4);
  instance.start = instance.end = 2;
  const Circuit circuit(instance, Objective::kCost);
  EXPECT_FALSE(circuit.has_dummy());
  EXPECT_EQ(circuit.to_stops({0, 1, 2, 3}), (Tour{2, 0, 1, 3}));
  EXPECT_EQ(circuit.from_stops({2, 3, 0, 1}), (Tour{0, 3, 1, 2}));
}

TEST(Circuit, KeepsAnOpenSymmetricPathUndirected) {
  Instance instance = uniform_instance(4);
  instance.start = 1;
  instance.end = kAnyNode;
  const Circuit circuit(instance, Objective::kCost);
  ASSERT_TRUE(circuit.has_dummy());
  EXPECT_FALSE(circuit.directed());
  EXPECT_EQ(circuit.value({0, 1, 3, 4, 2}), 30);
  EXPECT_EQ(circuit.to_stops({0, 1, 3, 4, 2}), (Tour{1, 3, 2, 0}));
  EXPECT_EQ(circuit.value({0, 1, 2, 3, 4}), std::nullopt);
}

TEST(Circuit, FindsTheNearestMomentInsideAWindow) {
  const Circuit circuit = timed_circuit({{}, {{10, 20}, {30, 40}}});
  for (const auto& [moment, first, last] : std::vector<std::array<Time, 3>>{
           {5, 10, -kInfinity}, {20, 20, 20}, {21, 30, 20}, {30, 30, 30}, {41, kInfinity, 40}}) {
    EXPECT_EQ(circuit.first_start(1, moment), first);
    EXPECT_EQ(circuit.last_start(1, moment), last);
  }
}

TEST(Circuit, NotesAPrecedenceBeforeTheStart) {
  Instance instance = uniform_instance(4);
  instance.precedences = {{2, 0}};
  const Circuit circuit(instance, Objective::kCost);
  EXPECT_TRUE(circuit.contradictory());
  EXPECT_EQ(circuit.value({0, 1, 2, 3}), std::nullopt);
}

TEST(Incumbent, KeepsOnlyBetterToursWithinTheUpperBound) {
  const Circuit circuit = uniform_circuit(4, {{{0, 1}, 11}, {{0, 3}, 5}, {{3, 1}, kInfinity}});
  Incumbent incumbent(circuit, 40);
  int changes = 0;
  incumbent.on_change([&changes] { ++changes; });
  EXPECT_FALSE(incumbent.offer({0, 1, 2, 3}));
  EXPECT_FALSE(incumbent.offer({0, 3, 1, 2}));
  EXPECT_EQ(incumbent.value(), std::nullopt);
  EXPECT_TRUE(incumbent.offer({1, 3, 0, 2}));
  EXPECT_EQ(incumbent.tour(), (Tour{0, 2, 1, 3}));
  EXPECT_FALSE(incumbent.offer({0, 2, 1, 3}));
  EXPECT_TRUE(incumbent.offer({0, 3, 2, 1}));
  EXPECT_EQ(incumbent.value(), 35);
  EXPECT_EQ(incumbent.cutoff(), 34);
  EXPECT_EQ(changes, 2);
}

TEST(Incumbent, NeverRaisesItsBoundPastItsTour) {
  const Circuit circuit = uniform_circuit(4);
  Incumbent incumbent(circuit);
  ASSERT_TRUE(incumbent.offer({0, 1, 2, 3}));
  incumbent.raise_lower_bound(39);
  incumbent.raise_lower_bound(20);
  EXPECT_EQ(incumbent.lower_bound(), 39);
  EXPECT_FALSE(incumbent.closed());
  incumbent.raise_lower_bound(kInfinity);
  EXPECT_EQ(incumbent.lower_bound(), 40);
  EXPECT_TRUE(incumbent.closed());
}

}  // namespace
}  // namespace tspcp
