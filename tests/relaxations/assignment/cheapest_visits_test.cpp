#include "relaxations/assignment/cheapest_visits.h"

#include <gtest/gtest.h>

#include "tests/support/selective_cases.h"

namespace tspcp {
namespace {

TEST(CheapestVisits, NeverPassATourAndDoRaiseTheBound) {
  int positive_under_prize = 0;
  int positive_otherwise = 0;
  for (const SelectiveCase& small : feasible_selective_cases(0, 200)) {
    SCOPED_TRACE(small.name);
    const Cost bound = bound_by_cheapest_visits(small.circuit, Halt::never());
    const auto has_arc = [&](const PricedTour& priced) {
      return !arcs_round(small.circuit, priced.tour).empty();
    };
    const auto best = std::ranges::find_if(small.tours, has_arc);
    if (best == small.tours.end()) continue;
    EXPECT_LE(bound, best->value);
    (small.objective() == Objective::kPrize ? positive_under_prize : positive_otherwise) += bound > 0 ? 1 : 0;
  }
  EXPECT_GT(positive_under_prize, 0);
  EXPECT_GT(positive_otherwise, 0);
}

}  // namespace
}  // namespace tspcp
