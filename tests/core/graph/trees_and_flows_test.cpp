#include <gtest/gtest.h>

#include <algorithm>

#include "core/graph/bottlenecks.h"
#include "core/graph/max_flow.h"
#include "core/graph/random.h"
#include "core/graph/spanning_forest.h"
#include "core/graph/union_find.h"

namespace tspcp {
namespace {

using WeightedEdges = std::vector<SpanningForest::Edge>;

// With ties and parallel edges; each id is the edge's index.
WeightedEdges random_weighted_edges(int vertices, int count, Random& random) {
  WeightedEdges edges(count);
  for (int id = 0; id < count; ++id) {
    const int a = random.below(vertices);
    edges[id] = {a, (a + random.between(1, vertices - 1)) % vertices, random.between(-4, 4), id};
  }
  return edges;
}

// Lightest first.
WeightedEdges kruskal_forest(int vertices, WeightedEdges edges) {
  std::ranges::sort(edges, {}, &SpanningForest::Edge::weight);
  UnionFind trees(vertices);
  WeightedEdges forest;
  for (const SpanningForest::Edge& edge : edges) {
    if (trees.unite(edge.a, edge.b)) forest.push_back(edge);
  }
  return forest;
}

TEST(SpanningForest, WeighsAsMuchAsKruskals) {
  Random random(1);
  SpanningForest forest;
  for (int round = 0; round < 300; ++round) {
    SCOPED_TRACE(round);
    const int vertices = random.between(2, 20);
    const WeightedEdges edges = random_weighted_edges(vertices, random.below(3 * vertices), random);
    const WeightedEdges expected = kruskal_forest(vertices, edges);
    WeightedEdges scrambled = edges;
    std::vector<int> chosen;
    EXPECT_EQ(forest.find(vertices, scrambled, chosen), std::ssize(expected) == vertices - 1);
    ASSERT_EQ(chosen.size(), expected.size());
    UnionFind trees(vertices);
    Cost excess = 0;
    for (std::size_t k = 0; k < chosen.size(); ++k) {
      const SpanningForest::Edge& edge = edges[chosen[k]];
      ASSERT_TRUE(trees.unite(edge.a, edge.b));
      excess += edge.weight - expected[k].weight;
    }
    EXPECT_EQ(excess, 0);
  }
}

TEST(Bottlenecks, NameTheEdgeThatFirstJoinsTwoVertices) {
  constexpr int kVertices = 15;
  Random random(2);
  Bottlenecks bottlenecks;
  for (int round = 0; round < 30; ++round) {
    const WeightedEdges tree = kruskal_forest(kVertices, random_weighted_edges(kVertices, 40, random));
    bottlenecks.reset(kVertices);
    for (const SpanningForest::Edge& edge : tree) bottlenecks.add(edge.a, edge.b);
    UnionFind joined(kVertices);
    for (int k = 0; k < std::ssize(tree); ++k) {
      for (int a = 0; a < kVertices; ++a) {
        for (int b = 0; b < kVertices; ++b) {
          if (joined.find(a) != joined.find(tree[k].a) || joined.find(b) != joined.find(tree[k].b)) continue;
          ASSERT_EQ(bottlenecks.between(a, b), k) << round;
          ASSERT_EQ(bottlenecks.between(b, a), k) << round;
        }
      }
      joined.unite(tree[k].a, tree[k].b);
    }
  }
}

struct Pipe {
  int from;
  int to;
  double capacity;
};

double capacity_out_of(const std::vector<Pipe>& pipes, int side) {
  double capacity = 0;
  for (const Pipe& pipe : pipes) {
    if ((side >> pipe.from & 1) != 0 && (side >> pipe.to & 1) == 0) capacity += pipe.capacity;
  }
  return capacity;
}

TEST(MaxFlow, EqualsTheLeastCutForOneSinkAfterAnother) {
  constexpr int kVertices = 7;
  Random random(3);
  MaxFlow flow;
  for (int round = 0; round < 60; ++round) {
    flow.reset(kVertices);
    std::vector<Pipe> pipes;
    for (const SpanningForest::Edge& edge : random_weighted_edges(kVertices, 14, random)) {
      const double there = 0.25 * random.below(5);  // quarters add up exactly
      const double back = 0.25 * random.below(3);
      flow.add_edge(edge.a, edge.b, there, back);
      pipes.push_back({edge.a, edge.b, there});
      pipes.push_back({edge.b, edge.a, back});
    }
    for (int sink = 1; sink < kVertices; ++sink) {
      double least = 1e9;
      for (int side = 1; side < 1 << kVertices; side += 2) {
        if ((side >> sink & 1) == 0) least = std::min(least, capacity_out_of(pipes, side));
      }
      ASSERT_EQ(flow.solve(0, sink), least) << round;
      int side = 0;
      for (const int node : flow.source_side()) side |= 1 << node;
      EXPECT_EQ(capacity_out_of(pipes, side), least) << round;
      EXPECT_TRUE(flow.on_source_side(0));
      EXPECT_FALSE(flow.on_source_side(sink));
    }
  }
}

TEST(MaxFlow, StopsAtEnoughAndAvoidsClosedNodes) {
  MaxFlow flow;
  flow.reset(5);
  for (const int middle : {1, 2, 3}) {
    flow.add_edge(0, middle, 1);
    flow.add_edge(middle, 4, 1);
  }
  EXPECT_EQ(flow.solve(0, 4, 2), 2.0);
  const std::vector<Word> closed(1, bit_in_word(1) | bit_in_word(3));
  EXPECT_EQ(flow.solve(0, 4, 10, closed), 1.0);
  EXPECT_EQ(flow.solve(0, 4), 3.0);
}

}  // namespace
}  // namespace tspcp
