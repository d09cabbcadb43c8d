// The first state, and each rule of propagation.
#include "tests/app/verifier/made_up.h"

namespace tspcp::verifier {
namespace {

Instance with_rule(Instance instance, std::vector<Arc> Instance::*rule, std::vector<Arc> arcs) {
  instance.*rule = std::move(arcs);
  return instance;
}

Replayed with_fixed_edges(int size, const std::vector<Arc>& edges, std::optional<Cost> bound = kNoTour) {
  return {with_rule(all_alike(size), &Instance::fixed_edges, edges), "", bound, kOnEdges};
}

TEST(VerifierEdges, AnEdgeCostsTheLesserOfItsArcs) {
  Instance instance = with_rule(all_alike(5), &Instance::forbidden, {{1, 3}, {3, 4}, {4, 3}});
  set_weights(instance.costs, 2, 1, 7);
  set_weights(instance.costs, 1, 3, 7);
  const Replayed first(instance, "", kNoTour, kOnEdges);
  EXPECT_EQ(first->find(1, 2)->cost, 7);
  EXPECT_EQ(first->find(1, 3)->cost, 10);
  EXPECT_FALSE(first.has(3, 4));
}

TEST(VerifierEdges, FixedArcsAndTheEdgesFromADummyToGivenEndsAreFixed) {
  Instance instance = with_rule(all_alike(6), &Instance::fixed_arcs, {{3, 2}});
  instance.end = kAnyNode;
  const Replayed first(instance, "", kNoTour, kOnEdges);
  EXPECT_TRUE(first->is_fixed(0, 1));
  EXPECT_TRUE(first->is_fixed(3, 4));
  EXPECT_FALSE(first->is_fixed(0, 2));
  EXPECT_EQ(first->find(0, 2)->cost, 0);
}

TEST(VerifierEdges, ANodeHasTwoEdges) {
  EXPECT_TRUE(with_fixed_edges(6, {{0, 1}}).has(1, 3));
  EXPECT_FALSE(with_fixed_edges(6, {{0, 1}, {1, 2}}).has(1, 3));
  EXPECT_EQ(with_fixed_edges(6, {{0, 1}, {1, 2}, {1, 3}}).outcome, "closed");
  Instance instance = all_alike(5);
  set_edge(instance, 1, 4, kInfinity);
  EXPECT_FALSE(Replayed(instance, "", kNoTour, kOnEdges)->is_fixed(1, 2));
  set_edge(instance, 1, 3, kInfinity);
  EXPECT_TRUE(Replayed(instance, "", kNoTour, kOnEdges)->is_fixed(1, 2));
  set_edge(instance, 1, 0, kInfinity);
  EXPECT_EQ(outcome_of(instance, "", kNoTour, kOnEdges), "closed");
}

TEST(VerifierEdges, OnlyACycleThroughAllNodesMayClose) {
  EXPECT_TRUE(with_fixed_edges(4, {{0, 1}, {2, 3}, {1, 2}}).has(0, 3));
  EXPECT_FALSE(with_fixed_edges(5, {{0, 1}, {2, 3}, {1, 2}}).has(0, 3));
  EXPECT_FALSE(with_fixed_edges(9, {{0, 1}, {2, 3}, {1, 2}}).has(0, 3));
  EXPECT_EQ(with_fixed_edges(7, {{0, 1}, {1, 2}, {2, 0}}).outcome, "closed");
  EXPECT_EQ(with_fixed_edges(3, {{0, 1}, {1, 2}, {2, 0}}).outcome, "open");
}

TEST(VerifierEdges, TheLastTourIsWithinTheCutoff) {
  EXPECT_EQ(with_fixed_edges(4, {{0, 1}, {1, 2}, {2, 3}}, 40).outcome, "closed");
  EXPECT_EQ(with_fixed_edges(4, {{0, 1}, {1, 2}, {2, 3}}, 41).outcome, "open");
}

TEST(VerifierFirstState, ALoopOrAMissingLinkCannotBeFixed) {
  Instance instance = all_alike(5);
  set_edge(instance, 1, 2, kInfinity);
  for (const auto rule : {&Instance::fixed_arcs, &Instance::fixed_edges}) {
    for (const bool directed : {kOnArcs, kOnEdges}) {
      EXPECT_EQ(outcome_of(with_rule(instance, rule, {{1, 3}}), "", kNoTour, directed), "open");
      EXPECT_EQ(outcome_of(with_rule(instance, rule, {{1, 2}}), "", kNoTour, directed), "closed");
      EXPECT_EQ(outcome_of(with_rule(instance, rule, {{1, 1}}), "", kNoTour, directed), "closed");
    }
  }
}

TEST(VerifierFirstState, NoArcLiesWithinACluster) {
  Instance instance = all_alike(5);
  instance.groups = {{1, 2}};
  const Replayed first(instance);
  EXPECT_FALSE(first.has(1, 2) || first.has(2, 1) || first.has(0, 0));
  EXPECT_TRUE(first.has(1, 3) && first.has(3, 2));
}

TEST(VerifierFirstState, FixedAndRequiredStopsAreVisited) {
  Instance instance = all_alike(8);
  instance.groups = {{1, 2}};
  for (int stop = 3; stop < 8; ++stop) set_skip_cost(instance, stop, 1);
  instance.fixed_arcs = {{1, 3}};
  instance.fixed_edges = {{4, 5}};
  instance.required = {0, 0, 0, 0, 0, 0, 1, 0};
  const Replayed first(instance);
  EXPECT_FALSE(first->nodes.has(2));
  for (int node = 1; node < 8; ++node) EXPECT_EQ(first->may_skip[first->cluster(node)], node == 7) << node;
  EXPECT_FALSE(first.has(1, 4));
  EXPECT_FALSE(first.has(4, 3));
  EXPECT_TRUE(first.has(3, 4));
}

TEST(VerifierFirstState, AStopGoesIfItMustPrecedeItselfOrTheStart) {
  Instance instance = with_rule(all_alike(6), &Instance::precedences, {{1, 0}, {2, 2}, {0, 3}, {4, 3}});
  EXPECT_EQ(outcome_of(instance), "closed");
  for (int stop = 1; stop < 5; ++stop) set_skip_cost(instance, stop, 1);
  for (int node = 1; node < 5; ++node) EXPECT_EQ(Replayed(instance)->nodes.has(node), node > 2) << node;
  EXPECT_FALSE(Replayed(instance)->precedes(4, 3));
}

TEST(VerifierFirstState, SpansRunFromTheDepartureToTheHorizonOrTheClosingOfTheEnd) {
  Instance instance = timed_alike(4, 10, {{0, {5, 100}}, {1, {20, 100}}});
  set_skip_cost(instance, 3, 1);
  instance.service = {0, 0, 2, 0};
  EXPECT_EQ(Replayed(instance)->nodes.places[0].span, (Span{5, 5}));
  EXPECT_EQ(Replayed(instance)->nodes.places[2].span, (Span{5, 62}));
  instance.windows[0] = {{5, 61}};
  instance.windows[3] = {{0, 4}, {7, 9}, {12, 15}};
  EXPECT_EQ(Replayed(instance)->nodes.places[2].span, (Span{5, 61}));
  EXPECT_EQ(Replayed(instance)->nodes.places[3].span, (Span{7, 15}));
}

TEST(VerifierFirstState, ADummyLeavesAtTheDepartureAndItsArcsTakeNoTime) {
  Instance instance = timed_alike(3, 10, {{0, {7, 100}}});
  instance.end = 2;
  instance.service = {1, 2, 3};
  instance.departure = 7;
  const Replayed first(instance);
  EXPECT_EQ(first->e(0), 7);
  EXPECT_FALSE(first.has(0, 2));
  EXPECT_FALSE(first.has(2, 0));
  EXPECT_EQ(first->e(3), 30);
  EXPECT_EQ(first->e(4), 30);
}

TEST(VerifierFirstState, TimeStandsStillIfNoLastWindowCloses) {
  Instance instance = all_alike(4, -10);
  instance.windows = {{{5, kInfinity}}, {{0, 1}, {9, kInfinity}}, {}, {}};
  const Replayed first(instance);
  EXPECT_FALSE(first.problem.ordered);
  EXPECT_EQ(first->nodes.places[1].span, (Span{0, 0}));
  EXPECT_EQ(first->find(1, 2)->travel, 0);
  instance.windows[1] = {{9, 100}};
  EXPECT_EQ(outcome_of(instance), "the instance has a negative time");
}

TEST(VerifierArcs, ANodeGoesWithoutArcsOrASpan) {
  for (const int cause : {0, 1, 2, 3}) {
    Instance instance = timed_alike(5, 0, {{0, {10, 100}}, {1, {0, cause == 1 ? 9 : 10}}});
    if (cause == 2) set_weights(instance.costs, 1, kEveryStop, kInfinity);
    if (cause == 3) set_weights(*instance.times, kEveryStop, 1, kInfinity);
    EXPECT_EQ(outcome_of(instance), cause == 0 ? "open" : "closed");
    set_skip_cost(instance, 1, 3);
    const Replayed first(instance);
    EXPECT_EQ(first->nodes.has(1), cause == 0);
    EXPECT_EQ(first.has(1, 2) || first.has(2, 1), cause == 0);
  }
}

TEST(VerifierArcs, TheLastTourObeysTheRulesAndTheCutoff) {
  Instance instance =
      with_rule(timed_alike(5, 10, {{2, {0, 20}}}), &Instance::fixed_arcs, {{0, 1}, {1, 2}, {2, 3}, {3, 0}});
  set_skip_cost(instance, 4, 7);
  EXPECT_TRUE(proves_just(instance, kOnArcs, 47, "close"));
  EXPECT_EQ(outcome_of(with_rule(instance, &Instance::precedences, {{3, 1}})), "closed");
  instance.windows[2] = {{0, 19}};
  EXPECT_EQ(outcome_of(instance), "closed");
}

TEST(VerifierArcs, TheOnlyArcOutOrInIsTakenInAFullProblem) {
  const Instance instance = all_alike(5);
  EXPECT_TRUE(Replayed(with_rule(instance, &Instance::forbidden, {{1, 0}, {1, 3}})).has(3, 2));
  Instance only_out = with_rule(instance, &Instance::forbidden, {{1, 0}, {1, 3}, {1, 4}});
  EXPECT_FALSE(Replayed(only_out).has(3, 2));
  EXPECT_FALSE(Replayed(with_rule(instance, &Instance::forbidden, {{0, 2}, {3, 2}, {4, 2}})).has(1, 3));
  set_skip_cost(only_out, 1, 3);
  EXPECT_TRUE(Replayed(only_out).has(3, 2));
}

TEST(VerifierArcs, OnlyACycleThroughAllNodesMayClose) {
  const std::vector<Arc> path = {{3, 0}, {0, 1}, {1, 2}};
  EXPECT_TRUE(Replayed(with_rule(all_alike(4), &Instance::fixed_arcs, path)).has(2, 3));
  EXPECT_FALSE(Replayed(with_rule(all_alike(7), &Instance::fixed_arcs, path)).has(2, 3));
  EXPECT_EQ(outcome_of(with_rule(all_alike(7), &Instance::fixed_arcs, {{1, 2}, {2, 1}})), "closed");
}

TEST(VerifierArcs, AFixedEdgeTakesTheDirectionThatIsLeft) {
  const Instance instance = with_rule(all_alike(5), &Instance::fixed_edges, {{0, 1}});
  EXPECT_FALSE(Replayed(instance)->is_fixed(1, 0));
  EXPECT_TRUE(Replayed(instance, "other arc 0 1")->is_fixed(1, 0));
  EXPECT_TRUE(Replayed(instance, "other arc 1 0")->is_fixed(0, 1));
}

TEST(VerifierOrdered, EarliestStartsFollowTheArcsAndTheOrder) {
  const auto slow_to_reach = [](std::vector<Window> windows) {
    Instance instance = with_rule(timeless(5), &Instance::precedences, {{2, 3}});
    set_weights(*instance.times, kEveryStop, 2, 7);
    instance.windows[2] = std::move(windows);
    return Replayed(instance);
  };
  EXPECT_EQ(slow_to_reach({{0, 7}})->e(2), 7);
  EXPECT_EQ(slow_to_reach({{0, 6}}).outcome, "closed");
  EXPECT_EQ(slow_to_reach({{0, 6}, {15, 20}})->e(2), 15);
  EXPECT_EQ(slow_to_reach({{0, 6}, {15, 20}})->e(3), 15);
  EXPECT_EQ(slow_to_reach({{0, 6}, {15, 20}})->e(1), 0);
}

TEST(VerifierOrdered, LatestStartsAreTheMirrorImage) {
  const auto slow_to_leave = [](std::vector<Window> windows) {
    Instance instance = with_rule(timeless(5), &Instance::precedences, {{1, 2}});
    set_weights(*instance.times, 2, kEveryStop, 7);
    instance.windows[2] = std::move(windows);
    return Replayed(instance);
  };
  EXPECT_EQ(slow_to_leave({{93, 100}})->l(2), 93);
  EXPECT_EQ(slow_to_leave({{94, 100}}).outcome, "closed");
  EXPECT_EQ(slow_to_leave({{0, 80}, {94, 100}})->l(1), 80);
  EXPECT_EQ(slow_to_leave({{0, 80}, {94, 100}})->l(3), 100);
}

TEST(VerifierOrdered, EveryNodeMustBeSettled) {
  // The stops 4 to 6 can be reached only through 3.
  Instance instance = all_alike(7);
  for (int near = 0; near < 3; ++near) {
    for (int far = 4; far < 7; ++far) set_weights(instance.costs, near, far, kInfinity);
  }
  EXPECT_EQ(outcome_of(with_rule(instance, &Instance::precedences, {{3, 5}})), "open");
  EXPECT_EQ(outcome_of(with_rule(instance, &Instance::precedences, {{5, 3}})), "closed");
}

TEST(VerifierOrdered, ALateArcGoes) {
  for (const Time close : {19, 20}) {
    Instance instance = timeless(5, {{1, {10, 100}}, {2, {0, close}}});
    set_weights(*instance.times, 1, 2, 10);
    EXPECT_EQ(Replayed(instance).has(1, 2), close == 20);
  }
  const Replayed first(with_rule(all_alike(5), &Instance::precedences, {{2, 1}}));
  EXPECT_FALSE(first.has(1, 2));
  EXPECT_TRUE(first.has(2, 1));
}

TEST(VerifierOrdered, APairIsOrderedByItsSpans) {
  EXPECT_FALSE(Replayed(timeless(5, {{1, {20, 100}}, {2, {0, 20}}}))->precedes(2, 1));
  EXPECT_TRUE(Replayed(timeless(5, {{1, {21, 100}}, {2, {0, 20}}}))->precedes(2, 1));
  EXPECT_FALSE(Replayed(timed_alike(5, 10, {{1, {20, 100}}, {2, {0, 30}}}), "measure")->precedes(2, 1));
  EXPECT_TRUE(Replayed(timed_alike(5, 10, {{1, {21, 100}}, {2, {0, 30}}}), "measure")->precedes(2, 1));
}

TEST(VerifierOrdered, TheOrderIsTransitiveAndHasNoCycle) {
  EXPECT_TRUE(
      Replayed(with_rule(all_alike(6), &Instance::precedences, {{1, 2}, {3, 4}, {2, 3}}))->precedes(1, 4));
  EXPECT_EQ(outcome_of(with_rule(all_alike(6), &Instance::precedences, {{1, 2}, {2, 3}, {3, 1}})), "closed");
}

TEST(VerifierOrdered, NothingComesBetweenTheEndsOfASureArc) {
  const Instance instance = with_rule(all_alike(7), &Instance::precedences, {{3, 2}, {1, 4}});
  const Replayed taken(instance, "split arc 1 2");
  EXPECT_TRUE(taken->precedes(1, 2) && taken->precedes(3, 1) && taken->precedes(2, 4));
  EXPECT_FALSE(taken->precedes(5, 1) || taken->precedes(2, 5));
  EXPECT_FALSE(Replayed(instance)->precedes(3, 1));
}

TEST(VerifierOrdered, AnArcGoesIfAThirdNodeFitsOnNeitherSide) {
  const auto keeps_arc = [](Window third) {
    Instance instance = timeless(6, {{1, {10, 30}}, {2, {0, 30}}, {3, third}});
    set_weights(*instance.times, 1, 2, 20);
    return Replayed(instance).has(1, 2);
  };
  EXPECT_FALSE(keeps_arc({11, 29}));
  EXPECT_TRUE(keeps_arc({10, 29}));
  EXPECT_TRUE(keeps_arc({11, 30}));
  EXPECT_FALSE(Replayed(with_rule(all_alike(6), &Instance::precedences, {{1, 3}, {3, 2}})).has(1, 2));
  EXPECT_TRUE(Replayed(with_rule(all_alike(6), &Instance::precedences, {{1, 3}, {1, 2}})).has(1, 2));
}

}  // namespace
}  // namespace tspcp::verifier
