// The head of a certificate, the rules of its tour, the cutoff, and what is not covered.
#include "tests/app/verifier/made_up.h"

namespace tspcp::verifier {
namespace {

Finding finding_for_head(const Instance& instance, const std::string& tour, const std::string& bound = "none",
                         const std::string& upper_bound = "none") {
  std::string text = certificate_of(instance, kOnArcs, 0, "duals 0 1 0,0,0,0 . .\nclose");
  text.replace(
      0, text.find("graph"),
      "tspcp-certificate 1\ntour " + tour + "\nbound " + bound + "\nupper-bound " + upper_bound + "\n");
  if (bound == "none") text.replace(text.find("duals"), std::string::npos, "end\n");
  return verify(instance, text);
}

std::string why_tour_fails(const Instance& instance, const std::string& tour) {
  return finding_for_head(instance, tour).failure;
}

TEST(VerifierHead, TheStatusFollowsFromTheTourAndTheBounds) {
  const Instance instance = all_alike(4);
  const Finding optimal = finding_for_head(instance, "0,1,2,3", "40");
  EXPECT_TRUE(optimal.verified);
  EXPECT_EQ(optimal.status, "optimal");
  EXPECT_EQ(optimal.value, 40);
  EXPECT_EQ(optimal.lower_bound, 40);
  EXPECT_EQ(finding_for_head(instance, "0,1,2,3", "39").status, "feasible");
  EXPECT_EQ(finding_for_head(instance, "0,1,2,3").status, "feasible");
  EXPECT_EQ(finding_for_head(instance, "0,1,2,3").lower_bound, std::nullopt);
  EXPECT_EQ(finding_for_head(instance, ".", "40", "39").status, "cutoff");
  EXPECT_EQ(finding_for_head(instance, ".", "40", "40").status, "unknown");
  EXPECT_EQ(finding_for_head(instance, ".", "40", "40").lower_bound, 40);
  EXPECT_EQ(finding_for_head(instance, ".", "none", "-5").status, "unknown");
  EXPECT_TRUE(finding_for_head(instance, ".").verified);
}

TEST(VerifierHead, AnInfiniteBoundMeansInfeasible) {
  Instance instance = all_alike(4);
  EXPECT_EQ(finding_for_head(instance, ".", "infinite").failed_step, "close");
  EXPECT_EQ(finding_for_head(instance, "0,1,2,3", "infinite").failed_step, "bound");
  set_weights(instance.costs, kEveryStop, 2, kInfinity);
  EXPECT_EQ(finding_for_head(instance, ".", "infinite", "7").status, "infeasible");
}

TEST(VerifierHead, AFailureNamesItsLineAndEstablishesNothing) {
  const Finding finding = finding_for_head(all_alike(4), "0,1,2,3", "41");
  EXPECT_FALSE(finding.verified);
  EXPECT_EQ(finding.status, "unknown");
  EXPECT_EQ(finding.value, std::nullopt);
  EXPECT_EQ(finding.lower_bound, std::nullopt);
  EXPECT_EQ(finding.failed_line, 3);
  EXPECT_EQ(finding.failed_step, "bound");
  EXPECT_EQ(finding.failure, "the bound is above the value of the tour");
  EXPECT_EQ(finding_for_head(all_alike(4), ".", "41").failed_line, 7);
}

TEST(VerifierHead, TheGraphHasEachStopButTheDepotOnce) {
  const auto step = [](const Instance& instance, const std::string& graph) {
    return verify(instance,
                  "tspcp-certificate 1\ntour .\nbound none\nupper-bound none\ngraph " + graph + "\nend\n")
        .failed_step;
  };
  Instance instance = all_alike(4);
  EXPECT_EQ(step(instance, "undirected 3,1,2"), "");
  for (const char* list : {"1,2", "1,2,3,0", "1,2,2", "0,1,2", "1,2,4", "1,2,-1", "."}) {
    EXPECT_EQ(step(instance, std::string("directed ") + list), "graph") << list;
  }
  set_skip_cost(instance, 1, 5);
  EXPECT_EQ(step(instance, "undirected 1,2,3"), "graph");
  instance.end = kAnyNode;
  EXPECT_EQ(step(instance, "directed 1,2,3,0"), "");
  EXPECT_EQ(step(instance, "directed 1,2,3"), "graph");
}

TEST(VerifierHead, NodesAreNumberedByTheGraphLine) {
  Instance instance = all_alike(4);
  set_weights(instance.costs, kEveryStop, 3, 15);
  const std::string head = "tspcp-certificate 1\ntour .\nbound 45\nupper-bound none\ngraph directed 3,1,2\n";
  EXPECT_TRUE(verify(instance, head + "duals 0 1 0,5,0,0 . .\nclose\nend\n").verified);
  EXPECT_FALSE(verify(instance, head + "duals 0 1 0,0,0,5 . .\nclose\nend\n").verified);
}

TEST(VerifierTour, VisitsEachStopOnceFromItsStartToItsEnd) {
  Instance instance = all_alike(4);
  EXPECT_EQ(why_tour_fails(instance, "0,1,2"), "the tour lacks a stop");
  EXPECT_EQ(why_tour_fails(instance, "0,1,2,3,1"), "the tour has a stop twice");
  EXPECT_EQ(why_tour_fails(instance, "1,0,2,3"), "the tour has another start");
  EXPECT_EQ(finding_for_head(instance, "0,1,2,4").failed_step, "tour");
  instance.end = 2;
  EXPECT_EQ(finding_for_head(instance, "0,1,3,2").value, 30);
  EXPECT_EQ(why_tour_fails(instance, "0,1,2,3"), "the tour has another end");
}

TEST(VerifierTour, PaysForSkippedStopsAndHasOneOfEachGroup) {
  Instance instance = all_alike(5);
  instance.groups = {{1, 2}};
  set_skip_cost(instance, 3, 7);
  EXPECT_EQ(finding_for_head(instance, "0,2,4").value, 37);
  EXPECT_EQ(finding_for_head(instance, "0,1,3,4").value, 40);
  EXPECT_EQ(why_tour_fails(instance, "0,4"), "the tour does not have exactly one stop of a group");
  EXPECT_EQ(why_tour_fails(instance, "0,1,2,4"), "the tour does not have exactly one stop of a group");
  instance.required = {0, 0, 0, 1, 0};
  EXPECT_EQ(why_tour_fails(instance, "0,2,4"), "the tour lacks a stop");
}

TEST(VerifierTour, KeepsToTheRulesOnArcsAndPrecedences) {
  const auto why = [](std::vector<Arc> Instance::*rule, Arc arc) {
    Instance instance = all_alike(4);
    instance.*rule = {arc};
    return why_tour_fails(instance, "0,1,2,3");
  };
  EXPECT_EQ(why(&Instance::forbidden, {0, 3}), "");
  EXPECT_EQ(why(&Instance::forbidden, {3, 0}), "the tour takes a forbidden arc");
  EXPECT_EQ(why(&Instance::fixed_arcs, {1, 2}), "");
  EXPECT_EQ(why(&Instance::fixed_arcs, {2, 1}), "the tour lacks a fixed arc");
  EXPECT_EQ(why(&Instance::fixed_edges, {2, 1}), "");
  EXPECT_EQ(why(&Instance::fixed_edges, {3, 1}), "the tour lacks a fixed edge");
  EXPECT_EQ(why(&Instance::precedences, {1, 3}), "");
  for (const Arc rule : {Arc{3, 1}, {3, 0}, {2, 2}})
    EXPECT_EQ(why(&Instance::precedences, rule), "the tour breaks a precedence");

  Instance instance = all_alike(4);
  instance.times = instance.costs;
  set_weights(*instance.times, 1, 2, kInfinity);
  set_weights(instance.costs, 2, 1, kInfinity);
  EXPECT_EQ(why_tour_fails(instance, "0,1,2,3"), "the tour takes a missing arc");
  EXPECT_EQ(why_tour_fails(instance, "0,3,2,1"), "the tour takes a missing arc");
  instance.precedences = {{2, 1}, {3, 2}};
  set_skip_cost(instance, 2, 0);
  EXPECT_EQ(why_tour_fails(instance, "0,1,3"), "");
}

TEST(VerifierTour, WaitsForWindowsAndReturnsInTime) {
  const auto why = [](Time first_closes, Time return_by) {
    Instance instance = timed_alike(3, 10, {{0, {5, return_by}}});
    instance.windows[1] = {{0, first_closes}, {30, 40}};
    instance.service = {1, 2, 3};
    return why_tour_fails(instance, "0,1,2");
  };
  EXPECT_EQ(why(16, 41), "");
  EXPECT_EQ(why(16, 40), "the tour is too late for a window");
  EXPECT_EQ(why(15, 55), "");
  EXPECT_EQ(why(15, 54), "the tour is too late for a window");
}

TEST(VerifierTour, BeginsWhenItsFirstStopOpensEvenBeforeTheDeparture) {
  // The path 0, 1, 2 is in time only if it begins at 5, and no other is in time at all.
  Instance instance = timed_alike(3, 10, {{0, {5, 6}}, {1, {6, 15}}, {2, {6, 100}}});
  instance.start = instance.end = kAnyNode;
  instance.departure = 6;
  EXPECT_EQ(verdict_on(instance, kOnArcs, kNoTour, "close"), "close");
  EXPECT_TRUE(proves_just(instance, kOnArcs, 20, "close"));
  EXPECT_EQ(why_tour_fails(instance, "0,1,2"), "");

  // The same holds for the cutoff, which is all that the undirected graph knows of time.
  instance.times.reset();
  instance.windows[2] = {{6, 25}};
  EXPECT_EQ(verdict_on(instance, kOnEdges, kNoTour, "tree 1 10,0,0,0\nclose"), "close");
}

TEST(VerifierHead, ToursOfOneOrTwoNodesArePricedFirst) {
  EXPECT_TRUE(proves_just(all_alike(1), kOnArcs, 0, "close"));
  EXPECT_TRUE(proves_just(all_alike(2), kOnEdges, 20, "close"));
  EXPECT_EQ(verdict_on(all_alike(2), kOnArcs, kNoTour, "close"), "bound");
  Instance instance = all_alike(3);
  set_skip_cost(instance, 1, 3);
  EXPECT_TRUE(proves_just(instance, kOnArcs, 23, "duals 0 1 0,0,0 . .\nclose"));
  EXPECT_EQ(verdict_on(instance, kOnArcs, 24, "close"), "bound");
  set_skip_cost(instance, 2, 4);
  EXPECT_EQ(verdict_on(instance, kOnArcs, 7, "duals 0 1 0,0,0 . .\nclose"), "verified");
  EXPECT_EQ(verdict_on(instance, kOnArcs, 8, "duals 0 1 0,0,0 . .\nclose"), "bound");
  instance.end = kAnyNode;
  EXPECT_EQ(verdict_on(instance, kOnArcs, 8, "close"), "bound");
}

TEST(VerifierCutoff, IsAtMostTheDearestArcsAndAllSkipCosts) {
  Instance instance = all_alike(4);
  set_weights(instance.costs, 1, 2, 17);
  set_weights(instance.costs, 3, kEveryStop, -4);
  EXPECT_EQ(Replayed(instance, "", 37)->cutoff, 36);
  EXPECT_EQ(Replayed(instance, "", 39)->cutoff, 37);
  EXPECT_EQ(Replayed(instance, "", kNoTour, kOnEdges)->cutoff, 30);
  set_skip_cost(instance, 1, 5);
  EXPECT_EQ(Replayed(instance)->cutoff, 42);
}

TEST(VerifierCutoff, IsAtMostTheTimeThatIsLeftWhereCostsServeAsTimes) {
  Instance instance = all_alike(4);
  set_weights(instance.costs, 1, 2, 500);
  instance.windows = {{{5, 55}}, {}, {}, {}};
  instance.service = {1, 2, 3, 4};
  const std::string duals = "duals 0 1 0,0,0,0 . .\nclose";
  EXPECT_EQ(Replayed(instance)->cutoff, 40);
  EXPECT_EQ(verdict_on(instance, kOnArcs, kNoTour, duals), "close");
  instance.windows[0] = {{5, 54}};
  EXPECT_EQ(verdict_on(instance, kOnArcs, kNoTour, duals), "verified");

  instance.start = instance.end = kAnyNode;
  instance.windows = {{{5, 70}}, {{6, 80}}, {{7, 60}}, {{8, 60}}};
  EXPECT_EQ(Replayed(instance)->cutoff, 80 - 5 - 10 + 4);
  instance.end = 2;
  EXPECT_EQ(Replayed(instance)->cutoff, 60 - 5 - 10 + 3);
  instance.times = instance.costs;
  EXPECT_EQ(Replayed(instance)->cutoff, 530);
}

TEST(VerifierHead, RefusesWhatThePageDoesNotCover) {
  const auto refusal = [](const std::function<void(Instance&)>& change) -> std::string {
    Instance instance = all_alike(3);
    change(instance);
    try {
      return finding_for_head(instance, ".").status;
    } catch (const Uncovered& uncovered) {
      return uncovered.what();
    }
  };
  EXPECT_EQ(refusal([](Instance& it) { it.late_costs = {std::nullopt, 0, std::nullopt}; }), "late costs");
  EXPECT_EQ(refusal([](Instance& it) { it.capacity = 5; }), "a capacity");
  EXPECT_EQ(refusal([](Instance& it) { it.deliveries = {0, 1, 0}; }), "deliveries");
  EXPECT_EQ(refusal([](Instance& it) { it.pickups = {0, 1, 0}; }), "pickups");
  EXPECT_EQ(refusal([](Instance& it) { it.shipments = {{1, 2, 0}}; }), "shipments");
  EXPECT_EQ(refusal([](Instance& it) { it.rest = Break{}; }), "a break");
  EXPECT_EQ(refusal([](Instance& it) { it.max_cost = 99; }), "a limit on the cost");
  EXPECT_EQ(refusal([](Instance& it) { it.starts_in_group = true; }),
            "a tour that may start at any stop of a group");
  EXPECT_EQ(refusal([](Instance& it) { it.costs = Weights::sparse(5001, {}); }), "more than 5,000 stops");
  EXPECT_EQ(refusal([](Instance& it) { it.costs = Weights::sparse(5000, {}); }), "unknown");
  EXPECT_EQ(refusal([](Instance& it) { it.prizes = {0, 4, 5}; }), "unknown");
}

}  // namespace
}  // namespace tspcp::verifier
