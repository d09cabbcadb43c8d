#include "core/search/tree/frontier.h"

#include <gtest/gtest.h>

#include "tests/support/workbench.h"

namespace tspcp {
namespace {

Region region_from(Cost bound) { return {.lower_bound = bound}; }

TEST(Frontier, BoundsByTheLeastOfWhatIsHeldAndWhatWaits) {
  const Circuit circuit = uniform_circuit(5);
  Incumbent incumbent(circuit);
  Frontier frontier(incumbent, {region_from(30), region_from(10), region_from(20)}, 2);
  EXPECT_EQ(frontier.take(0).value().lower_bound, 10);
  EXPECT_EQ(frontier.take(1).value().lower_bound, 20);
  EXPECT_EQ(incumbent.lower_bound(), 10);
  frontier.give(region_from(15));
  frontier.report(0, 40);
  EXPECT_EQ(incumbent.lower_bound(), 15);
  EXPECT_EQ(frontier.take(0).value().lower_bound, 15);
  frontier.report(0, 45);
  EXPECT_EQ(incumbent.lower_bound(), 20);
  frontier.report(1, 35);
  EXPECT_EQ(incumbent.lower_bound(), 30);
  EXPECT_EQ(frontier.least_waiting_bound(), 30);
}

TEST(Frontier, ClosesTheIncumbentWhenOnlyWorseRegionsAreLeft) {
  const Circuit circuit = uniform_circuit(5);
  Incumbent incumbent(circuit);
  Frontier frontier(incumbent, {region_from(10), region_from(50)}, 1);
  ASSERT_TRUE(frontier.take(0).has_value());
  ASSERT_TRUE(incumbent.offer({0, 1, 2, 3, 4}));
  EXPECT_FALSE(incumbent.closed());
  EXPECT_FALSE(frontier.take(0).has_value());
  EXPECT_TRUE(incumbent.closed());
  EXPECT_EQ(incumbent.lower_bound(), 50);
}

TEST(Frontier, KeepsItsRegionsAndItsBoundWhenClosedEarly) {
  const Circuit circuit = uniform_circuit(5);
  Incumbent incumbent(circuit, 40);
  Frontier frontier(incumbent, {region_from(40), region_from(41), region_from(20)}, 1);
  frontier.close();
  EXPECT_FALSE(frontier.take(0).has_value());
  EXPECT_EQ(incumbent.lower_bound(), 20);
  const std::vector<Region> left = frontier.drain();
  ASSERT_EQ(left.size(), 2U);
  EXPECT_EQ(left[0].lower_bound, 20);
  EXPECT_EQ(left[1].lower_bound, 40);
}

}  // namespace
}  // namespace tspcp
