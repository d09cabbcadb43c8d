// Trees, regrets and shifted regrets, against trees that are built again from nothing.
#include "relaxations/one_tree/exchanges.h"

#include <numeric>

#include "relaxations/one_tree/multiplier_shifts.h"
#include "relaxations/one_tree/tree_solver.h"
#include "tests/relaxations/bound_check.h"

namespace tspcp {
namespace {

// A minimum tree under random multipliers. The seeds take turns at an undirected 1-tree, a directed one
// and a path tree, with and without fixed arcs.
struct SolvedTree {
  SolvedTree(int nodes, int seed)
      : random(seed), bench(complete_circuit(nodes, seed % 3 != 0, random)), scale(bench.circuit) {
    if (random.below(2) == 0) bench.enforce(1, 2);
    if (random.below(2) == 0) bench.enforce(0, 3);
    EXPECT_TRUE(bench.run_core());
    const auto shape = seed % 3 == 2 ? TreeGraph::Shape::kPathTree : TreeGraph::Shape::kOneTree;
    EXPECT_TRUE(graph.build(bench.model.arcs(), scale, shape));
    for (int port = 0; port < graph.ports(); ++port) multipliers.push_back(scale(random.between(-4, 4)));
    TreeSolver solver;
    solver.prepare(graph);
    EXPECT_TRUE(solver.solve(graph, multipliers, tree));
    edges.resize(graph.edges().size());
    std::iota(edges.begin(), edges.end(), 0);
  }

  std::vector<int> excess_of(const std::vector<int>& chosen) const {
    std::vector<int> excess;
    for (const int demand : graph.demand()) excess.push_back(-demand);
    for (const int edge : chosen) {
      ++excess[graph.edges()[edge].u];
      ++excess[graph.edges()[edge].v];
    }
    return excess;
  }

  Cost value_of(const std::vector<int>& chosen, const std::vector<Cost>& tolls) const {
    const std::vector<int> excess = excess_of(chosen);
    Cost value = std::inner_product(tolls.begin(), tolls.end(), excess.begin(), Cost{0});
    for (const int edge : chosen) value += graph.edges()[edge].cost;
    return value;
  }

  // Kruskal's algorithm on `usable`, starting with `forced`. kInfinity if there is no tree.
  Cost rebuild(const std::vector<int>& usable, const std::vector<Cost>& tolls, int forced = -1) const {
    std::vector<std::pair<Cost, int>> order;
    for (const int k : usable) {
      const TreeGraph::Edge& edge = graph.edges()[k];
      order.emplace_back(k == forced ? -kInfinity : edge.cost + tolls[edge.u] + tolls[edge.v], k);
    }
    std::sort(order.begin(), order.end());
    std::vector<int> chosen;
    UnionFind joined(graph.vertices());
    for (const auto& [weight, k] : order) {
      if (k < graph.spanning_edges() && joined.unite(graph.edges()[k].a, graph.edges()[k].b))
        chosen.push_back(k);
    }
    int wanted = graph.vertices() - 1;
    for (const TreeGraph::Tie& tie : graph.ties()) {
      wanted += tie.wanted;
      int taken = 0;
      for (const auto& [weight, k] : order) {
        if (tie.first <= k && k < tie.last && ++taken <= tie.wanted) chosen.push_back(k);
      }
    }
    return std::ssize(chosen) == wanted ? value_of(chosen, tolls) : kInfinity;
  }

  // How much dearer than `tree` the best tree is in which the edge's role is reversed.
  Cost rise(int edge, std::vector<int> usable, const std::vector<Cost>& tolls) const {
    if (std::ranges::count(tree, edge) > 0) std::erase(usable, edge);
    const Cost value = rebuild(usable, tolls, edge);
    return value == kInfinity ? kInfinity : value - value_of(tree, multipliers);
  }

  Random random;
  Workbench bench;
  Scale scale;
  TreeGraph graph;
  std::vector<Cost> multipliers;
  std::vector<int> tree;
  std::vector<int> edges;  // all of them
};

TEST(TreeSolver, AgreesWithKruskalOnListsAndOnMatrices) {
  for (int seed = 0; seed < 24; ++seed) {
    const SolvedTree solved(seed < 12 ? 8 : 30, seed);
    EXPECT_EQ(solved.value_of(solved.tree, solved.multipliers),
              solved.rebuild(solved.edges, solved.multipliers))
        << "seed " << seed;
  }
}

TEST(Exchanges, RegretsEqualTheRiseOfTheRebuiltTree) {
  for (int seed = 0; seed < 30; ++seed) {
    const SolvedTree solved(5 + seed % 4, seed);
    Exchanges exchanges;
    exchanges.compute(solved.graph, solved.multipliers, solved.tree, kInfinity);
    for (const int edge : solved.edges) {
      ASSERT_EQ(exchanges.regret(edge), solved.rise(edge, solved.edges, solved.multipliers))
          << "seed " << seed << ", edge " << edge;
    }
  }
}

// Returns what the shifts add to the regrets of all edges that the plain filter leaves open.
Cost check_shifts(const SolvedTree& solved, MultiplierShifts::Policy policy, Cost slack) {
  Exchanges exchanges;
  exchanges.compute(solved.graph, solved.multipliers, solved.tree, slack);
  std::vector<int> left = exchanges.rivals();
  left.insert(left.end(), solved.tree.begin(), solved.tree.end());
  const std::vector<int> excess = solved.excess_of(solved.tree);
  MultiplierShifts shifts;
  shifts.prepare(solved.graph, exchanges, solved.tree, excess);
  Cost gain = 0;
  for (const int edge : left) {
    if (exchanges.regret(edge) > slack) continue;
    const Cost regret = shifts.regret(edge, policy, slack);
    std::vector<Cost> shifted = solved.multipliers;
    for (std::size_t port = 0; port < shifted.size(); ++port) shifted[port] += shifts.shifts()[port];
    EXPECT_EQ(regret, solved.rise(edge, left, shifted)) << "edge " << edge;
    EXPECT_GE(regret, exchanges.regret(edge)) << "edge " << edge;
    gain += regret - exchanges.regret(edge);
  }
  return gain;
}

TEST(MultiplierShifts, RegretsEqualTheForcedTreeUnderTheShiftedMultipliers) {
  Cost relaxed = 0;
  Cost complete = 0;
  Cost hybrid = 0;
  for (int seed = 0; seed < 36 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const SolvedTree solved(5 + seed % 4, seed);
    const Cost slack = solved.scale(seed < 18 ? 10 : 100);
    relaxed += check_shifts(solved, MultiplierShifts::Policy::kRelaxed, slack);
    complete += check_shifts(solved, MultiplierShifts::Policy::kComplete, slack);
    hybrid += check_shifts(solved, MultiplierShifts::Policy::kHybrid, slack);
  }
  EXPECT_GT(relaxed, 0);
  EXPECT_GE(complete, relaxed);
  EXPECT_GT(hybrid, complete);
}

}  // namespace
}  // namespace tspcp
