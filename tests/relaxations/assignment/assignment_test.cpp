#include "relaxations/assignment/assignment_bound.h"
#include "relaxations/assignment/cheapest_arcs.h"
#include "tests/relaxations/bound_check.h"

namespace tspcp {
namespace {

// Tries every assignment of the live arcs.
class EveryAssignment {
 public:
  explicit EveryAssignment(const ArcDomains& arcs)
      : arcs_(arcs), least_with_(arcs.count(), kInfinity), taken_(arcs.sink() + 1) {
    assign(0, 0);
  }

  Cost least() const { return std::ranges::min(least_with_); }
  Cost least_with(int arc) const { return least_with_[arc]; }

 private:
  // Returns the least total that the rows from this one on can lead to.
  Cost assign(int row, Cost so_far) {
    if (row == arcs_.nodes()) return so_far;
    Cost best = kInfinity;
    for (const Link link : arcs_.next(row)) {
      const int column = arcs_.head(link);
      if (taken_[column] != 0) continue;
      taken_[column] = 1;
      const Cost total = assign(row + 1, so_far + arcs_.cost(link.arc));
      taken_[column] = 0;
      least_with_[link.arc] = std::min(least_with_[link.arc], total);
      best = std::min(best, total);
    }
    return best;
  }

  const ArcDomains& arcs_;
  std::vector<Cost> least_with_;
  std::vector<char> taken_;
};

std::vector<Cost> costs_by_arc(const ArcDomains& arcs) {
  std::vector<Cost> costs(arcs.count());
  for (int arc = 0; arc < arcs.count(); ++arc) costs[arc] = arcs.cost(arc);
  return costs;
}

TEST(Assignment, EqualsBruteForceWhileItsArcsAreTakenAway) {
  for (int seed = 0; seed < 30; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    Workbench bench(complete_circuit(6, seed % 3 != 0, random));
    const std::vector<Cost> costs = costs_by_arc(bench.model.arcs());
    Assignment assignment(bench.model, costs);
    while (assignment.solve(Assignment::State(assignment.state()))) {
      ASSERT_EQ(assignment.value(), EveryAssignment(bench.model.arcs()).least());
      ASSERT_TRUE(bench.model.remove(assignment.of_row(random.below(6)).arc));
    }
    EXPECT_EQ(EveryAssignment(bench.model.arcs()).least(), kInfinity);
  }
}

TEST(ExactCosts, KeepJustTheArcsWhoseForcedOptimumIsWithinTheSlack) {
  for (int seed = 0; seed < 60; ++seed) {
    Random random(seed);
    Workbench bench(complete_circuit(6, seed % 3 != 0, random));
    const ArcDomains& arcs = bench.model.arcs();
    const EveryAssignment every(arcs);
    const std::vector<Cost> costs = costs_by_arc(arcs);
    Assignment assignment(bench.model, costs);
    ASSERT_TRUE(assignment.solve(Assignment::State(assignment.state())));
    const Cost slack = seed / 3;
    ASSERT_TRUE(ExactCosts(bench.model).filter(assignment, slack));
    for (int arc = 0; arc < arcs.count(); ++arc) {
      EXPECT_EQ(arcs.is_live(arc), every.least_with(arc) <= every.least() + slack)
          << "seed " << seed << ", arc " << arc;
    }
  }
}

void check_assignment_bound(const AssignmentBound::Options& options) {
  expect_keeps_every_tour("ap", kAllKinds, adding<AssignmentBound>(options));
  expect_removes_a_dear_arc(adding<AssignmentBound>(options));
}

TEST(AssignmentBound, FiltersSoundlyByReducedCosts) { check_assignment_bound({.exact = false}); }

TEST(AssignmentBound, FiltersSoundlyByExactCosts) { check_assignment_bound({.exact = true}); }

TEST(AssignmentBound, FiltersSoundlyWithCuts) { check_assignment_bound({.exact = true, .cuts = true}); }

TEST(CheapestArcs, KeepsEveryTour) {
  expect_keeps_every_tour("objective", kAllKinds, adding<CheapestArcs>());
}

TEST(CheapestArcs, RemovesADearArc) { expect_removes_a_dear_arc(adding<CheapestArcs>()); }

}  // namespace
}  // namespace tspcp
