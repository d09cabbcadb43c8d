#include "relaxations/one_tree/first_pass.h"

#include <set>

#include "tests/relaxations/bound_check.h"
#include "tests/support/brute_force.h"

namespace tspcp {
namespace {

// Returns the number of edges that the sieve drops.
std::size_t check_sieve(FirstPass& pass, const Circuit& circuit, const std::vector<PricedTour>& tours,
                        Cost cutoff) {
  const std::vector<Arc> sieved = pass.sieve(cutoff, 1000).value_or(std::vector<Arc>());
  const std::set<Arc> kept(sieved.begin(), sieved.end());
  int lost = 0;
  for (const PricedTour& priced : tours) {
    if (priced.value > cutoff) break;
    int from = priced.tour.back();
    for (const int to : priced.tour) {
      lost += kept.contains(Arc{std::min(from, to), std::max(from, to)}) ? 0 : 1;
      from = to;
    }
  }
  EXPECT_EQ(lost, 0) << "cutoff " << cutoff;
  return all_arcs(circuit).size() - kept.size();
}

TEST(FirstPass, StaysBelowTheOptimumAndSievesOutNoWantedTour) {
  std::size_t dropped = 0;
  for (int seed = 0; seed < 60; ++seed) {
    SCOPED_TRACE(seed);
    const Circuit circuit = random_circuit(Kind::kSymmetric, seed);
    const std::vector<PricedTour> tours = all_tours(circuit);
    if (tours.empty()) continue;
    FirstPass pass(circuit, nearby_arcs(circuit, 2));
    ASSERT_TRUE(pass.climb(static_cast<double>(tours.front().value)));
    ASSERT_LE(pass.lower_bound(), tours.front().value);
    for (const Cost cutoff : {tours.front().value, tours[tours.size() / 4].value, kInfinity}) {
      dropped += check_sieve(pass, circuit, tours, cutoff);
    }
  }
  EXPECT_GT(dropped, 0);
}

Cost first_bound(const Circuit& circuit, const std::vector<RankedArc>& edges, double target) {
  FirstPass pass(circuit, edges);
  EXPECT_TRUE(pass.climb(target));
  return pass.lower_bound();
}

// The points are enough for a k-d tree. Their distances are fine enough to have no ties, so both ascents
// take the same steps.
void compare_with_matrix(Metric metric, double scale) {
  constexpr int kNodes = 220;
  Random random;
  std::vector<Point> points(kNodes);
  for (Point& point : points) point = {160 * random.fraction() - 80, 360 * random.fraction() - 180};
  Instance instance = uniform_instance(kNodes);
  instance.costs = Weights::geometric(points, metric, scale);
  const Circuit geometric(instance, Objective::kCost);
  std::vector<Cost> cells;
  for (int from = 0; from < kNodes; ++from) {
    for (int to = 0; to < kNodes; ++to) cells.push_back(instance.costs(from, to));
  }
  instance.costs = Weights::matrix(kNodes, cells);
  const Circuit matrix(instance, Objective::kCost);

  // A target of 0 is met by the plain 1-tree, all of which the search must find.
  const Cost plain = first_bound(matrix, {}, 0);
  EXPECT_EQ(first_bound(geometric, {}, 0), plain);

  const std::vector<RankedArc> edges = nearby_arcs(matrix, 4);
  const double target = 1.2 * static_cast<double>(plain);
  const Cost climbed = first_bound(matrix, edges, target);
  EXPECT_GT(climbed, plain);
  EXPECT_EQ(first_bound(geometric, edges, target), climbed);
}

TEST(FirstPass, GivesPointsInThePlaneTheBoundOfTheirMatrix) { compare_with_matrix(Metric::kRounded, 5000); }

TEST(FirstPass, GivesPointsOnTheGlobeTheBoundOfTheirMatrix) { compare_with_matrix(Metric::kHaversine, 100); }

}  // namespace
}  // namespace tspcp
