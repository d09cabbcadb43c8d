// How the bounds compare at the root. That neither of the 1-tree and the n-path dominates the other is
// Proposition 2 of Ducomman, Cambazard and Penz (2016).
#include "propagators/circuit/position_channel.h"
#include "relaxations/lp/lp_bound.h"
#include "relaxations/one_tree/held_karp.h"
#include "relaxations/path/n_path.h"
#include "tests/relaxations/bound_check.h"

namespace tspcp {
namespace {

Circuit circuit_by_rule(int nodes, const std::function<Cost(int, int)>& cost) {
  std::vector<WeightedArc> arcs;
  for (int from = 0; from < nodes; ++from) {
    for (int to = 0; to < nodes; ++to) arcs.push_back({{from, to}, cost(from, to)});
  }
  return {uniform_instance(nodes, arcs), Objective::kCost};
}

// Two triangles and three rungs. The best tour costs 100; the rungs and half of each triangle cost 90.
Circuit prism_circuit() {
  return circuit_by_rule(6, [](int from, int to) -> Cost {
    if (from / 3 == to / 3) return 20;
    return from % 3 == to % 3 ? 10 : 100;
  });
}

// A bound that fails has found a tour and proved it optimal.
Cost bound_at_root(const Circuit& circuit, const AddPropagators& add) {
  Workbench bench(circuit);
  add_basics(bench.engine, bench.model);
  bench.engine.add<PositionChannel>();
  add(bench.engine, bench.model);
  return bench.engine.propagate() ? bench.model.lower_bound() : bench.model.cutoff() + 1;
}

TEST(BoundStrength, NPathBeatsHeldKarpOnThePrism) {
  EXPECT_EQ(bound_at_root(prism_circuit(), adding<HeldKarp>(HeldKarp::Options{})), 90);
  EXPECT_GT(bound_at_root(prism_circuit(), adding<NPath>()), 90);
}

// Every tour costs 140 or more. Three walks that circle in the depot's cluster, at no cost, and four that
// circle in the other, at 140, visit each node once on average.
TEST(BoundStrength, HeldKarpBeatsNPathOnTwoClusters) {
  const Circuit clusters =
      circuit_by_rule(8, [](int from, int to) -> Cost { return from / 4 == to / 4 ? 0 : 70; });
  EXPECT_GT(bound_at_root(clusters, adding<HeldKarp>(HeldKarp::Options{})), 80);
  EXPECT_LE(bound_at_root(clusters, adding<NPath>()), 80);
}

TEST(BoundStrength, CombsCloseTheGapOfThePrism) {
  EXPECT_EQ(bound_at_root(prism_circuit(), adding<LpBound>(LpBound::Options{})), 100);
}

}  // namespace
}  // namespace tspcp
