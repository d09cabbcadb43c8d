// The steps `duals`, `tree`, `measure` and `order`, and the splits.
#include "tests/app/verifier/made_up.h"

namespace tspcp::verifier {
namespace {

TEST(VerifierDuals, ProveABoundOnEdges) {
  EXPECT_TRUE(proves_just(all_alike(5), kOnEdges, 50, "duals 0 2 10,10,10,10,10 . .\nclose"));
  EXPECT_TRUE(proves_just(two_triangles(), kOnEdges, 24,
                          "subtour 0 2 0-2\nsubtour 1 2 3-5\nduals 0 1 5,5,5,5,5,5 1,0 9,9\nclose"));
}

TEST(VerifierDuals, RemoveAndFixEdgesByTheSlack) {
  const auto after_duals = [](Cost cost, Cost bound, const std::string& first = "") {
    Instance instance = all_alike(6);
    set_edge(instance, 1, 2, cost);
    return Replayed(instance, first + "duals 0 1 5,5,5,5,5,5 . .", bound, kOnEdges);
  };
  EXPECT_FALSE(after_duals(13, 63).has(1, 2));
  EXPECT_TRUE(after_duals(13, 64).has(1, 2));
  EXPECT_TRUE(after_duals(7, 60)->is_fixed(1, 2));
  EXPECT_FALSE(after_duals(7, 61)->is_fixed(1, 2));
  EXPECT_EQ(after_duals(7, 57).outcome, "closed");
  EXPECT_EQ(after_duals(7, 58).outcome, "open");
  EXPECT_EQ(after_duals(13, 63, "split arc 1 2\n").outcome, "closed");
  EXPECT_TRUE(after_duals(13, 64, "split arc 1 2\n").has(1, 2));
}

TEST(VerifierDuals, ProveInfeasibilityWithoutAScale) {
  for (const int size : {7, 8}) {
    // Each edge joins an even stop and an odd one.
    Instance instance = all_alike(size);
    std::vector<int> potentials;
    for (int u = 0; u < size; ++u) {
      for (int v = u + 2; v < size; v += 2) set_edge(instance, u, v, kInfinity);
      potentials.push_back(u % 2 == 0 ? 1 : -1);
    }
    EXPECT_EQ(verdict_on(instance, kOnEdges, kNoTour, "duals 0 0 " + with_commas(potentials) + " . .\nclose"),
              size == 7 ? "verified" : "close");
  }
}

TEST(VerifierDuals, ProveABoundOnArcs) {
  Instance instance = all_alike(5);
  set_weights(instance.costs, kEveryStop, 0, 14);
  EXPECT_TRUE(proves_just(instance, kOnArcs, 54, "duals 0 1 4,0,0,0,0 . .\nclose"));
  EXPECT_TRUE(proves_just(
      two_triangles(), kOnArcs, 24,
      "crossing 0 0 1 0-2 3-5 .\ncrossing 1 0 1 3-5 0-2 .\nduals 0 1 0,0,0,0,0,0 0,1 9,9\nclose"));
}

TEST(VerifierDuals, RemoveArcsAndSkippingByTheirExcess) {
  Instance instance = all_alike(6);
  instance.groups = {{1, 2}};
  set_weights(instance.costs, 2, kEveryStop, 12);
  set_weights(instance.costs, 3, 2, 11);
  set_skip_cost(instance, 4, 13);
  const std::string duals = "duals 0 2 0,0,0,0,0,0 . .";
  EXPECT_EQ(outcome_of(instance, duals, 50), "closed");
  EXPECT_FALSE(Replayed(instance, duals, 52)->nodes.has(2));
  for (const Cost bound : {53, 54}) {
    const Replayed replayed(instance, duals, bound);
    EXPECT_TRUE(replayed.has(4, 2));
    EXPECT_EQ(replayed.has(3, 2), bound == 54);
    EXPECT_EQ(replayed->may_skip[replayed->cluster(4)], bound == 54);
  }
  set_skip_cost(instance, 4, 3);
  EXPECT_TRUE(proves_just(instance, kOnArcs, 43, duals + "\nclose"));
}

TEST(VerifierDuals, RefuseWrongFields) {
  const auto why = [](const std::string& fields) {
    return outcome_of(all_alike(4), "subtour 0 1 1-2\nduals 0 " + fields);
  };
  EXPECT_EQ(why("0 0,0,0,0 0 0"), "open");
  EXPECT_EQ(why("-1 0,0,0,0 0 0"), "the scale is negative");
  EXPECT_EQ(why("0 0,0,0,0 0 -1"), "a multiplier is negative");
  EXPECT_EQ(why("0 0,0,0,0 1 0"), "a row is not one of this case");
  EXPECT_EQ(why("0 0,0,0,0 -1 0"), "a row is not one of this case");
  EXPECT_EQ(why("0 0,0,0,0 0 0,0"), "there is not one multiplier for each row");
  EXPECT_EQ(why("0 0,0,0,0,0 0 0"), "there is not one potential for each node or copy");
}

TEST(VerifierTree, ProvesTheBoundOfTheCheapestOneTree) {
  EXPECT_EQ(outcome_of(two_triangles(), "tree 1 0,0,0,0,0,0", 15, kOnEdges), "closed");
  EXPECT_EQ(outcome_of(two_triangles(), "tree 1 0,0,0,0,0,0", 16, kOnEdges), "open");
  Instance hub = all_alike(6);
  set_edge(hub, 1, kEveryStop, 5);
  EXPECT_TRUE(proves_just(hub, kOnEdges, 50, "tree 2 0,10,0,0,0,0\nclose"));
  for (const Arc edge : {Arc{0, 3}, {2, 3}}) {
    Instance instance = all_alike(6);
    set_edge(instance, edge.from, edge.to, 13);
    instance.fixed_edges = {edge};
    EXPECT_TRUE(proves_just(instance, kOnEdges, 63, "tree 1 0,0,0,0,0,0\nclose"));
  }
}

TEST(VerifierTree, RemovesAnEdgeThatIsDearerThanWhatItReplaces) {
  for (const Arc edge : {Arc{0, 3}, {2, 3}}) {
    // The cheap edges are in the 1-tree, and so is the fixed one, but none of them would be replaced.
    Instance instance = all_alike(7);
    set_edge(instance, edge.from, edge.to, 13);
    set_edge(instance, 0, 6, 1);
    set_edge(instance, 2, 1, 1);
    set_edge(instance, 3, 4, 20);
    instance.fixed_edges = {{3, 4}};
    EXPECT_FALSE(Replayed(instance, "tree 1 0,0,0,0,0,0,0", 65, kOnEdges).has(edge.from, edge.to));
    EXPECT_TRUE(Replayed(instance, "tree 1 0,0,0,0,0,0,0", 66, kOnEdges).has(edge.from, edge.to));
  }
}

TEST(VerifierTree, ClosesAGraphThatFallsApartWithoutTheDepot) {
  Instance instance = all_alike(7);
  for (int u = 1; u < 4; ++u) {
    for (int v = 4; v < 7; ++v) set_edge(instance, u, v, kInfinity);
  }
  EXPECT_EQ(outcome_of(instance, "", kNoTour, kOnEdges), "open");
  EXPECT_EQ(outcome_of(instance, "tree 0 0,0,0,0,0,0,0", kNoTour, kOnEdges), "closed");
  set_edge(instance, 3, 4, 10);
  EXPECT_EQ(outcome_of(instance, "tree 0 0,0,0,0,0,0,0", kNoTour, kOnEdges), "open");
}

TEST(VerifierTree, RefusesWrongFields) {
  EXPECT_EQ(outcome_of(all_alike(4), "tree -1 0,0,0,0", kNoTour, kOnEdges), "the scale is negative");
  EXPECT_EQ(outcome_of(all_alike(4), "tree 1 0,0,0", kNoTour, kOnEdges),
            "there is not one potential for each node");
  EXPECT_EQ(outcome_of(all_alike(4), "tree 1 0,0,0,0"), "this needs the undirected graph");
}

TEST(VerifierMeasure, FindsTheLeastTimesThroughNodesThatDoNotComeBefore) {
  Instance instance = timed_alike(6, 10);
  set_weights(*instance.times, 1, 3, 2);
  set_weights(*instance.times, 3, 2, 3);
  set_weights(*instance.times, 4, 0, 0);
  set_weights(*instance.times, 0, 5, 0);
  instance.service = {0, 0, 0, 1, 0, 0};
  EXPECT_EQ(Replayed(instance)->d(1, 2), 0);
  EXPECT_EQ(Replayed(instance, "measure")->d(1, 2), 6);
  EXPECT_EQ(Replayed(instance, "measure")->d(4, 5), 10);
  EXPECT_EQ(Replayed(instance, "split order 3 1\nmeasure")->d(1, 2), 10);
  EXPECT_EQ(Replayed(instance, "split order 3 1\nmeasure")->d(1, 3), 20);
  EXPECT_EQ(Replayed(instance, "measure")->d(1, 0), kInfinity);
  EXPECT_EQ(outcome_of(all_alike(4), "measure"), "this needs an ordered problem");
  EXPECT_EQ(outcome_of(instance, "measure", kNoTour, kOnEdges), "this needs the directed graph");
}

TEST(VerifierOrder, HoldsIfNoneOfTheThreeSequencesFits) {
  const auto ordered = [](Time second_closes, Window third, const std::string& list = "1,2,3") {
    return Replayed(timed_alike(6, 10, {{1, {50, 100}}, {2, {0, second_closes}}, {3, third}}),
                    "measure\norder " + list);
  };
  EXPECT_FALSE(ordered(65, {46, 69}, ".")->precedes(2, 1));
  EXPECT_TRUE(ordered(65, {46, 69})->precedes(2, 1));
  EXPECT_EQ(ordered(65, {46, 70}).outcome, "a sequence fits");
  EXPECT_EQ(ordered(60, {46, 70}).outcome, "a sequence fits");
  EXPECT_EQ(ordered(65, {45, 69}).outcome, "a sequence fits");
  EXPECT_TRUE(ordered(69, {51, 69})->precedes(2, 1));
  EXPECT_EQ(ordered(70, {51, 69}).outcome, "a sequence fits");
  EXPECT_EQ(ordered(65, {46, 69}, "1,2,3,1,2,4").outcome, "open");
  EXPECT_EQ(ordered(65, {46, 69}, "1,2,4,1,2,3").outcome, "a sequence fits");
  EXPECT_EQ(ordered(65, {46, 69}, "1,2").outcome, "the list is not one of triples");
  for (const char* list : {"1,2,0", "1,2,2", "1,2,1", "1,1,2"}) {
    EXPECT_EQ(ordered(65, {46, 69}, list).outcome, "a triple has node 0, or a node twice");
  }
  EXPECT_EQ(outcome_of(all_alike(4), "order ."), "this needs an ordered problem");
}

TEST(VerifierSplits, BothCasesMustClose) {
  Instance instance = all_alike(4);
  set_weights(instance.costs, 1, 2, 4);
  const std::string duals = "duals 0 1 0,0,0,0 . .\n";
  EXPECT_TRUE(proves_just(instance, kOnArcs, 34, "split arc 1 2\n" + duals + "close\n" + duals + "close"));
  const auto failed_line = [&](const std::string& cases) {
    return verify(instance, certificate_of(instance, kOnArcs, 34, cases)).failed_line;
  };
  EXPECT_EQ(failed_line("split arc 1 2\nclose\n" + duals + "close"), 7);
  EXPECT_EQ(failed_line("split arc 1 2\n" + duals + "close\nclose"), 9);
  EXPECT_EQ(failed_line("split arc 1 2\n" + duals + "close\nsplit arc 2 1\n" + duals + "close\nclose"), 12);
}

TEST(VerifierSplits, TheRestOfAClosedCaseIsNotChecked) {
  const std::string duals = "duals 0 1 0,0,0,0 . .\n",
                    wrong = "subtour 0 -5 1\nsplit arc 9 9\nclose\nclose\n";
  EXPECT_EQ(verdict_on(all_alike(4), kOnArcs, 40, "split arc 1 2\n" + duals + wrong + duals + "close"),
            "verified");
  EXPECT_EQ(verdict_on(all_alike(4), kOnArcs, 40, "split arc 1 2\n" + duals + wrong + "close"), "close");
  EXPECT_EQ(verdict_on(all_alike(4), kOnArcs, 40, "split arc 1 2\n" + wrong + duals + "close"), "subtour");
}

TEST(VerifierSplits, ARowServesItsCaseAndThoseBelow) {
  const std::string row = "subtour 0 1 1-2\n", split = "split arc 2 3\n",
                    use = "duals 0 1 0,0,0,0 0 0\nclose";
  EXPECT_EQ(verdict_on(all_alike(4), kOnArcs, 40, row + split + use + "\n" + use), "verified");
  EXPECT_EQ(verdict_on(all_alike(4), kOnArcs, 40, split + row + use + "\n" + use), "duals");
}

TEST(VerifierSplits, Arc) {
  for (const bool directed : {kOnArcs, kOnEdges}) {
    const auto side = [&](const std::string& lines) {
      return Replayed(all_alike(5), lines, kNoTour, directed);
    };
    EXPECT_TRUE(side("split arc 2 0")->is_fixed(2, 0));
    EXPECT_FALSE(side("other arc 2 0").has(2, 0));
    EXPECT_EQ(side("other arc 2 0").has(0, 2), directed);
    EXPECT_TRUE(side("other arc 2 0").has(2, 1));
    EXPECT_EQ(side("other arc 2 0\nsplit arc 2 0").outcome, "closed");
    EXPECT_EQ(side("split arc 2 0\nother arc 2 0").outcome, "closed");
    EXPECT_EQ(side("split arc 2 0\nsplit arc 2 0").outcome, "open");
    EXPECT_EQ(side("other arc 0 0").outcome, "open");
  }
}

TEST(VerifierSplits, Order) {
  EXPECT_TRUE(Replayed(timeless(5), "split order 1 2")->precedes(1, 2));
  EXPECT_TRUE(Replayed(timeless(5), "other order 1 2")->precedes(2, 1));
  EXPECT_EQ(outcome_of(timeless(5), "split order 1 1"), "these are not two nodes from 1 on");
  EXPECT_EQ(outcome_of(timeless(5), "split order 0 1"), "these are not two nodes from 1 on");
  EXPECT_EQ(outcome_of(timeless(5), "split order 1 0"), "these are not two nodes from 1 on");
  EXPECT_EQ(outcome_of(all_alike(5), "split order 1 2"),
            "this needs an ordered problem on the directed graph");
}

TEST(VerifierSplits, Visit) {
  Instance instance = all_alike(7);
  instance.groups = {{1, 2, 3}};
  set_skip_cost(instance, 4, 0);
  for (int node = 1; node < 7; ++node) {
    EXPECT_EQ(Replayed(instance, "split visit 0 1-2")->nodes.has(node), node != 3);
    EXPECT_EQ(Replayed(instance, "other visit 0 1-2")->nodes.has(node), node > 2);
  }
  const Replayed visited(instance, "split visit 0 4");
  EXPECT_FALSE(visited->may_skip[visited->cluster(4)]);
  EXPECT_EQ(outcome_of(instance, "other visit 0 4"), "open");
  EXPECT_EQ(outcome_of(instance, "other visit 0 4\nsplit visit 0 4"), "closed");
  EXPECT_EQ(outcome_of(instance, "other visit 0 ."), "open");
  EXPECT_EQ(outcome_of(instance, "other visit 0 1-3"), "closed");
  EXPECT_EQ(outcome_of(instance, "split visit 0 3-4"), "the set has two clusters");
  EXPECT_EQ(outcome_of(all_alike(4), "split visit 0 1", kNoTour, kOnEdges), "this needs the directed graph");
}

TEST(VerifierSplits, Count) {
  for (const bool directed : {kOnArcs, kOnEdges}) {
    const Replayed more(all_alike(6), "split count 0 0 2 1-3 2-4", kNoTour, directed);
    const Replayed fewer(all_alike(6), "other count 0 0 2 1-3 2-4", kNoTour, directed);
    EXPECT_EQ(more.limit(), -2);
    EXPECT_EQ(fewer.limit(), 1);
    EXPECT_EQ(fewer.weight(1, 4), 1);
    EXPECT_EQ(fewer.weight(4, 1), directed ? 0 : 1);
    EXPECT_EQ(fewer.weight(3, 2), 1);
    EXPECT_EQ(fewer.weight(1, 5), 0);
    EXPECT_EQ(more.weight(3, 2), -1);
  }
  // At least two edges join the triangles, since otherwise the subtour row is broken.
  const std::string first = "duals 0 2 1,1,1,1,1,1 1 18\nclose\n",
                    second = "duals 0 0 1,1,1,0,0,0 0,1 2,1\nclose";
  EXPECT_TRUE(proves_just(two_triangles(), kOnEdges, 24,
                          "subtour 0 2 0-2\nsplit count 1 0 2 0-2 3-5\n" + first + second));
  EXPECT_EQ(verdict_on(two_triangles(), kOnEdges, 24,
                       "subtour 0 2 0-2\nsplit count 1 0 3 0-2 3-5\n" + first + second),
            "close");
}

}  // namespace
}  // namespace tspcp::verifier
