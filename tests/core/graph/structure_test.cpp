// Components, dominators and small cuts, each against its definition on random graphs.
#include <gtest/gtest.h>

#include <algorithm>
#include <set>

#include "core/graph/dominators.h"
#include "core/graph/random.h"
#include "core/graph/small_cuts.h"
#include "core/graph/strong_components.h"

namespace tspcp {
namespace {

constexpr int kMostNodes = 12;
constexpr int kNobody = -1;

// For each node, the heads of its arcs as a mask.
using Rows = std::vector<unsigned>;

bool has(unsigned mask, int node) { return (mask >> node & 1) != 0; }
unsigned everyone(const Rows& rows) { return (1U << rows.size()) - 1; }

void toggle_edge(Rows& rows, int a, int b) {
  rows[a] ^= 1U << b;
  rows[b] ^= 1U << a;
}

// With about `degree` arcs at each node.
Rows random_rows(Random& random, int degree, bool symmetric) {
  Rows rows(random.between(1, kMostNodes));
  for (int from = 0; from < rows.size(); ++from) {
    for (int to = symmetric ? from : 0; to < rows.size(); ++to) {
      if (from == to || random.below(rows.size()) >= degree) continue;
      rows[from] |= 1U << to;
      if (symmetric) rows[to] |= 1U << from;
    }
  }
  return rows;
}

Digraph graph_of(const Rows& rows, bool reversed = false) {
  Digraph graph(kMostNodes, kMostNodes * kMostNodes);
  for (int from = 0; from < rows.size(); ++from) {
    for (int to = 0; to < rows.size(); ++to) {
      if (reversed ? has(rows[to], from) : has(rows[from], to)) graph.add_arc(to);
    }
    graph.end_node();
  }
  return graph;
}

// The nodes within reach, on paths that do not go on from `blocked`.
unsigned reach(const Rows& rows, int root, int blocked = kNobody) {
  unsigned reached = 1U << root;
  for (unsigned before = 0; before != reached;) {
    before = reached;
    for (int node = 0; node < rows.size(); ++node) {
      if (node != blocked && has(reached, node)) reached |= rows[node];
    }
  }
  return reached;
}

TEST(StrongComponents, GroupMutuallyReachableNodesInTopologicalOrder) {
  Random random(1);
  StrongComponents components(kMostNodes);
  for (int round = 0; round < 500; ++round) {
    const Rows rows = random_rows(random, 1 + round % 2, false);
    const int count = components.find(graph_of(rows));
    for (int a = 0; a < rows.size(); ++a) {
      for (int b = 0; b < rows.size(); ++b) {
        const bool there = has(reach(rows, a), b);
        ASSERT_EQ(components.component(a) == components.component(b), there && has(reach(rows, b), a));
        ASSERT_TRUE(!there || components.component(a) <= components.component(b));
      }
    }
    std::size_t listed = 0;
    for (int component = 0; component < count; ++component) {
      listed += components.members(component).size();
      for (const int node : components.members(component)) ASSERT_EQ(components.component(node), component);
    }
    ASSERT_EQ(listed, rows.size());
  }
}

TEST(Dominators, LieOnEveryPathFromTheRoot) {
  Random random(2);
  Dominators dominators(kMostNodes);
  int spanned = 0;
  for (int round = 0; round < 3000; ++round) {
    const Rows rows = random_rows(random, 2 + round % 2, false);
    const int root = random.below(rows.size());
    const bool spans = reach(rows, root) == everyone(rows);
    ASSERT_EQ(dominators.find(graph_of(rows), graph_of(rows, true), root), spans);
    spanned += spans ? 1 : 0;
    for (int upper = 0; spans && upper < rows.size(); ++upper) {
      const unsigned without = reach(rows, root, upper);
      for (int lower = 0; lower < rows.size(); ++lower) {
        ASSERT_EQ(dominators.dominates(upper, lower), upper == lower || !has(without, lower)) << round;
      }
    }
  }
  EXPECT_GT(spanned, 500);
}

using Edges = std::set<std::pair<int, int>>;

Edges edges_of(const Rows& rows) {
  Edges edges;
  for (int a = 0; a < rows.size(); ++a) {
    for (int b = a; b < rows.size(); ++b) {
      if (has(rows[a], b)) edges.emplace(a, b);
    }
  }
  return edges;
}

Edges bridges_of(Rows rows) {
  Edges bridges;
  for (const auto& [a, b] : edges_of(rows)) {
    toggle_edge(rows, a, b);
    if (!has(reach(rows, a), b)) bridges.emplace(a, b);
    toggle_edge(rows, a, b);
  }
  return bridges;
}

TEST(SmallCuts, FindTheBridges) {
  Random random(3);
  SmallCuts cuts(kMostNodes, kMostNodes * kMostNodes);
  for (int round = 0; round < 500; ++round) {
    const Rows rows = random_rows(random, 2, true);
    cuts.search(graph_of(rows));
    Edges found;
    for (int node = 0; node < rows.size(); ++node) {
      const int parent = cuts.forest().parent(node);
      if (parent != DepthFirst::kNone && cuts.is_uncovered(node)) found.insert(std::minmax(node, parent));
    }
    ASSERT_EQ(found, bridges_of(rows)) << round;
  }
}

TEST(SmallCuts, FindEveryEdgeInACutOfTwo) {
  Random random(4);
  SmallCuts cuts(kMostNodes, kMostNodes * kMostNodes);
  int compared = 0;
  for (int round = 0; round < 2000; ++round) {
    Rows rows = random_rows(random, 3 + round % 2, true);
    if (reach(rows, 0) != everyone(rows) || !bridges_of(rows).empty()) continue;
    Edges expected;
    for (const auto& [a, b] : edges_of(rows)) {
      toggle_edge(rows, a, b);
      expected.merge(bridges_of(rows));
      toggle_edge(rows, a, b);
    }
    const Digraph graph = graph_of(rows);
    cuts.search(graph);
    Edges found;
    for (const SmallCuts::Edge edge : cuts.edges_in_two_cuts(graph))
      found.insert(std::minmax(edge.lower, edge.upper));
    ASSERT_EQ(found, expected) << round;
    compared += expected.empty() ? 0 : 1;
  }
  EXPECT_GT(compared, 200);
}

}  // namespace
}  // namespace tspcp
