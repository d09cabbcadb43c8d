// The rules that look at the shape of the graph: arb, reduced-path, k-cutset and alldiff.
#include <gtest/gtest.h>

#include <set>

#include "core/graph/random.h"
#include "propagators/circuit/all_different.h"
#include "propagators/circuit/arborescence.h"
#include "propagators/circuit/k_cutset.h"
#include "propagators/circuit/reduced_path.h"
#include "tests/support/brute_force.h"
#include "tests/support/filter_check.h"

namespace tspcp {
namespace {

// The rule removes these arcs and no others, and degree and no-subtour alone remove none.
template <class Rule>
void expect_removes(const Circuit& circuit, const std::vector<Arc>& doomed) {
  Workbench bench(circuit);
  ASSERT_TRUE(bench.run_core());
  ASSERT_TRUE(bench.model.arcs().removed().empty());
  ASSERT_TRUE(bench.run<Rule>());
  for (const Arc arc : doomed) EXPECT_FALSE(bench.has(arc.from, arc.to)) << arc.from << " to " << arc.to;
  EXPECT_EQ(bench.model.arcs().removed().size(), doomed.size());
}

template <class Rule>
void expect_fails(const Circuit& circuit) {
  Workbench bench(circuit);
  ASSERT_TRUE(bench.run_core());
  EXPECT_FALSE(bench.run<Rule>());
}

// Each node is joined to the two before and the two after it.
std::vector<Bundle> long_band(int nodes) {
  std::vector<Bundle> bundles;
  bundles.reserve(nodes);
  for (int node = 0; node < nodes; ++node)
    bundles.push_back(clique({node, (node + 1) % nodes, (node + 2) % nodes}));
  return bundles;
}

const std::vector<Bundle> kTwoIslands = {clique({0, 1, 2, 3}), clique({4, 5, 6, 7})};

std::vector<Bundle> islands_with(const std::vector<Arc>& links) {
  std::vector<Bundle> bundles = kTwoIslands;
  for (const Arc link : links) bundles.push_back({{link.from}, {link.to}});
  return bundles;
}

TEST(Arborescence, KeepsEveryTour) {
  EXPECT_GT(check_with_basics<Arborescence>("arb", {kDirectedKinds}).removals, 0);
}

TEST(Arborescence, KeepsEveryTourAlone) {
  EXPECT_GT(check_alone<Arborescence>("arb", {kDirectedKinds}).fails, 0);
}

TEST(Arborescence, RemovesArcsBackToADominatorInBothDirections) {
  // Every way from the depot to 4 passes 3, and so does every way from 1 to the sink.
  const Circuit circuit =
      directed_graph(6, {{{0}, {1, 2}}, clique({1, 2, 3}), clique({3, 4, 5}), {{4, 5}, {0}}});
  expect_removes<Arborescence>(circuit, {{4, 3}, {5, 3}, {3, 1}, {3, 2}});
}

TEST(Arborescence, FailsWhenANodeIsOutOfReach) {
  expect_fails<Arborescence>(directed_graph(8, islands_with({{4, 1}})));
  expect_fails<Arborescence>(directed_graph(8, islands_with({{1, 4}})));
}

TEST(ReducedPath, KeepsEveryTour) {
  EXPECT_GT(check_with_basics<ReducedPath>("reduced-path", {kDirectedKinds}).removals, 0);
}

TEST(ReducedPath, KeepsEveryTourAloneAndWithPositions) {
  const PropagatorStats stats =
      check_filter("reduced-path", {kDirectedKinds}, [](Engine& engine, Model& model) {
        model.use_positions();
        engine.add<ReducedPath>();
      });
  EXPECT_GT(stats.fails, 0);
}

const std::vector<Bundle> kTwoStages = {
    {{0}, {1, 2, 3}}, clique({1, 2, 3}), {{1, 2, 3}, {4, 5, 6}}, clique({4, 5, 6}), {{4, 5, 6}, {0}}};

TEST(ReducedPath, RemovesArcsThatSkipAComponent) {
  std::vector<Bundle> bundles = kTwoStages;
  bundles.push_back({{0}, {5}});
  bundles.push_back({{2}, {0}});
  expect_removes<ReducedPath>(directed_graph(7, bundles), {{0, 5}, {2, 0}});
}

TEST(ReducedPath, KeepsOneArcBetweenTwoComponents) {
  Workbench bench(directed_graph(7, kTwoStages));
  bench.model.use_positions();
  ASSERT_TRUE(bench.run<ReducedPath>());
  EXPECT_EQ(bench.positions(5), (std::vector{4, 5, 6}));
  bench.enforce(1, 4);
  ASSERT_TRUE(bench.engine.propagate());
  EXPECT_FALSE(bench.has(2, 5));
  EXPECT_EQ(bench.positions(4), std::vector{4});
}

TEST(ReducedPath, VisitsAnOnlyDoorFirstOrLast) {
  const Circuit way_in = directed_graph(
      7, {{{0}, {1, 2, 3}}, clique({1, 2, 3}), {{1, 2, 3}, {4}}, clique({4, 5, 6}), {{5, 6}, {0}}});
  expect_removes<ReducedPath>(way_in, {{5, 4}, {6, 4}});
  const Circuit way_out = directed_graph(
      7, {{{0}, {1, 2}}, clique({1, 2, 3}), {{3}, {4, 5, 6}}, clique({4, 5, 6}), {{4, 5, 6}, {0}}});
  expect_removes<ReducedPath>(way_out, {{3, 1}, {3, 2}});
}

TEST(ReducedPath, KeepsTwoDoorsApart) {
  const Circuit circuit = directed_graph(5, {clique({1, 2, 3, 4}), {{0}, {1, 2}}, {{1, 2}, {0}}});
  expect_removes<ReducedPath>(circuit, {{1, 2}, {2, 1}});
}

TEST(ReducedPath, FailsOnComponentsSideBySide) {
  const std::vector<int> all = {1, 2, 3, 4, 5, 6};
  expect_fails<ReducedPath>(
      directed_graph(7, {{{0}, all}, clique({1, 2, 3}), clique({4, 5, 6}), {all, {0}}}));
}

TEST(ReducedPath, LeavesNothingForAFreshStartToFind) {
  Random random(1);
  int compared = 0;
  for (int seed = 0; seed < 200; ++seed) {
    Workbench bench(random_circuit(Kind::kDirected, seed));
    const ArcDomains& arcs = bench.model.arcs();
    if (!bench.run<ReducedPath>()) continue;
    for (int step = 0; step < 30; ++step) {
      const int arc = arcs.live()[random.below(arcs.live().size())];
      bench.model.push();
      if (!bench.model.remove(arc) || !bench.engine.propagate()) {
        bench.model.pop();
        continue;
      }
      const std::int64_t changes = bench.model.changes();
      ReducedPath fresh(bench.model);
      bench.model.push();
      EXPECT_TRUE(fresh.propagate());
      bench.model.pop();
      ASSERT_EQ(bench.model.changes(), changes) << seed;
      ++compared;
    }
  }
  EXPECT_GT(compared, 500);
}

TEST(KCutset, KeepsEveryTour) { EXPECT_GT(check_with_basics<KCutset>("k-cutset").removals, 0); }

TEST(KCutset, KeepsEveryTourAlone) { EXPECT_GT(check_alone<KCutset>("k-cutset").fails, 0); }

TEST(KCutset, FailsOnACutOfLessThanTwo) {
  expect_fails<KCutset>(undirected_graph(8, kTwoIslands));
  expect_fails<KCutset>(undirected_graph(8, islands_with({{1, 5}})));
}

TEST(KCutset, FixesBothEdgesOfACutOfTwo) {
  const std::vector<Bundle> bundles = islands_with({{1, 5}, {6, 2}});
  for (const Circuit& circuit : {undirected_graph(8, bundles), directed_graph(8, bundles)}) {
    Workbench bench(circuit);
    ASSERT_TRUE(bench.run_core());
    ASSERT_TRUE(bench.model.arcs().fixed().empty());
    ASSERT_TRUE(bench.run<KCutset>());
    EXPECT_TRUE(bench.is_fixed(1, 5));
    EXPECT_TRUE(bench.is_fixed(6, 2));
  }
}

TEST(KCutset, DecidesTheLastEdgeOfACutByParity) {
  for (const int size : {3, 4}) {
    std::vector<Arc> cut = {{0, 4}, {1, 5}, {2, 6}, {3, 7}};
    cut.resize(size);
    Workbench bench(undirected_graph(8, islands_with(cut)));
    const Arc last = cut.back();
    cut.pop_back();
    for (const Arc edge : cut) bench.enforce(edge.from, edge.to);
    ASSERT_TRUE(bench.run_core());
    ASSERT_TRUE(bench.has(last.from, last.to) && !bench.is_fixed(last.from, last.to));
    ASSERT_TRUE(bench.run<KCutset>());
    EXPECT_EQ(bench.has(last.from, last.to), size == 4);
    EXPECT_EQ(bench.is_fixed(last.from, last.to), size == 4);
  }
}

TEST(KCutset, FailsOnAFixedCutOfThree) {
  Workbench bench(undirected_graph(8, islands_with({{0, 4}, {1, 5}, {2, 6}})));
  for (const int node : {0, 1, 2}) bench.enforce(node, node + 4);
  ASSERT_TRUE(bench.run_core());
  EXPECT_FALSE(bench.run<KCutset>());
}

TEST(AllDifferent, KeepsEveryTour) { EXPECT_GT(check_with_basics<AllDifferent>("alldiff").removals, 0); }

TEST(AllDifferent, KeepsEveryTourAlone) { EXPECT_GT(check_alone<AllDifferent>("alldiff").fails, 0); }

TEST(AllDifferent, ReservesTwoSuccessorsForTheTwoNodesThatNeedThem) {
  const Circuit circuit = directed_graph(6, {{{1, 2}, {3, 4}}, {{0, 3, 4, 5}, {0, 1, 2, 5}}, {{5}, {3}}});
  expect_removes<AllDifferent>(circuit, {{5, 3}});
}

TEST(AllDifferent, RemovesAnEdgeInsideOneSideOfABalancedGraph) {
  expect_removes<AllDifferent>(undirected_graph(6, {{{0, 1, 2}, {3, 4, 5}}, {{0}, {1}}}), {{0, 1}});
}

TEST(AllDifferent, LeavesExactlyTheArcsOfPerfectMatchings) {
  for (int seed = 0; seed < 60; ++seed) {
    Workbench bench(random_circuit(seed % 2 == 0 ? Kind::kDirected : Kind::kSymmetric, seed));
    const int nodes = bench.model.nodes();
    if (nodes > 6) continue;
    std::set<int> matched;
    for (const Tour& order : all_orders(nodes + 1)) {  // node k goes to order[k + 1]
      std::vector<int> arcs(nodes);
      for (int node = 0; node < nodes; ++node) arcs[node] = bench.model.arcs().find(node, order[node + 1]);
      if (std::ranges::count(arcs, kNoArc) == 0) matched.insert(arcs.begin(), arcs.end());
    }
    ASSERT_EQ(bench.run<AllDifferent>(), !matched.empty()) << seed;
    const auto live = bench.model.arcs().live();
    EXPECT_TRUE(matched.empty() || matched == std::set(live.begin(), live.end())) << seed;
  }
}

TEST(Connectivity, NeedsNoCallStackOnALongGraph) {
  Workbench bench(directed_graph(30'000, long_band(30'000)));
  EXPECT_TRUE(bench.run<Arborescence>());
  EXPECT_TRUE(bench.run<ReducedPath>());
  EXPECT_TRUE(bench.run<KCutset>());
  EXPECT_TRUE(bench.run<AllDifferent>());
  EXPECT_TRUE(bench.has(100, 101));
}

}  // namespace
}  // namespace tspcp
