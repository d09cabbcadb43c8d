#include "core/graph/neighbour_search.h"

#include <gtest/gtest.h>

#include <algorithm>

#include "core/graph/random.h"
#include "tests/support/workbench.h"

namespace tspcp {
namespace {

constexpr int kPlaces = 260;  // enough for the k-d tree

// As latitudes and longitudes, the points come near both poles and lie on both sides of the date line.
std::vector<Circuit> circuits_of_each_metric() {
  Random random(1);
  std::vector<Point> points(kPlaces);
  for (Point& point : points) point = {178 * random.fraction() - 89, 358 * random.fraction() - 179};
  points[8] = points[9] = points[7];
  std::vector<Circuit> circuits;
  for (const Metric metric : {Metric::kRounded, Metric::kFloor, Metric::kCeiling, Metric::kManhattan,
                              Metric::kMaximum, Metric::kAtt, Metric::kGeo, Metric::kHaversine}) {
    Instance instance = uniform_instance(kPlaces);
    instance.costs = Weights::geometric(points, metric, metric == Metric::kHaversine ? 1000 : 1);
    instance.start = instance.end = 5;  // so that nodes and stops differ in number
    circuits.emplace_back(instance, Objective::kCost);
  }
  return circuits;
}

TEST(NeighbourSearch, FindsTheNearestAsAScanDoes) {
  for (const Circuit& circuit : circuits_of_each_metric()) {
    SCOPED_TRACE(static_cast<int>(circuit.instance().costs.metric()));
    const NeighbourSearch search(circuit);
    for (int from = 0; from < kPlaces; from += 4) {
      std::vector<Cost> scanned;
      for (int to = 1; to < kPlaces; ++to) {
        if (to != from) scanned.push_back(circuit.cost(from, to));
      }
      std::sort(scanned.begin(), scanned.end());
      scanned.resize(6);
      std::vector<Cost> found;
      for (const int to : search.nearest(from, 6)) found.push_back(circuit.cost(from, to));
      ASSERT_EQ(found, scanned) << from;
    }
  }
}

TEST(NeighbourSearch, HeedsPricesAndGroupsAsAScanDoes) {
  Random random(2);
  for (const Circuit& circuit : circuits_of_each_metric()) {
    SCOPED_TRACE(static_cast<int>(circuit.instance().costs.metric()));
    std::vector<Cost> surcharges(kPlaces);
    std::vector<int> groups(kPlaces);
    for (int node = 0; node < kPlaces; ++node) {
      surcharges[node] = circuit.cost(1, 2) * random.between(-10, 10) / 10;
      groups[node] = circuit.instance().costs.points()[circuit.stop(node)].y < 0 ? 0 : node;
    }
    NeighbourSearch search(circuit);
    search.set_prices(3, surcharges);
    search.set_groups(groups);
    for (int from = 0; from < kPlaces; from += 4) {
      const Cost limit = 2 * circuit.cost(from, from + 1);
      std::vector<int> scanned;
      for (int to = 1; to < kPlaces; ++to) {
        if (groups[to] != groups[from] && 3 * circuit.cost(from, to) + surcharges[to] < limit)
          scanned.push_back(to);
      }
      std::vector<int> found;
      search.search(from, limit, [&found](int to, Cost) { found.push_back(to); });
      std::sort(found.begin(), found.end());
      ASSERT_EQ(found, scanned) << from;
    }
  }
}

}  // namespace
}  // namespace tspcp
