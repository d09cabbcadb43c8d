#include "relaxations/path/prize_walks.h"

#include <gtest/gtest.h>

#include "core/problem/checker.h"
#include "tests/support/seeded_instances.h"
#include "tests/support/selective_cases.h"

namespace tspcp {
namespace {

void expect_walks_keep(const PrizeWalks& walks, const Circuit& circuit, const PricedTour& priced) {
  SCOPED_TRACE(testing::PrintToString(priced.tour));
  EXPECT_LE(walks.bound(), priced.value);
  for (const Arc arc : arcs_round(circuit, priced.tour))
    EXPECT_TRUE(walks.allows({arc.from, arc.to == 0 ? circuit.sink() : arc.to}));
  const std::vector<Visit> schedule =
      check_tour(circuit.instance(), circuit.to_stops(priced.tour), circuit.goal().objective).schedule;
  const std::size_t dummies = circuit.has_dummy() ? 1 : 0;
  for (std::size_t k = 0; k < schedule.size(); ++k) {
    const Window span =
        walks.spans()[k + dummies < priced.tour.size() ? priced.tour[k + dummies] : circuit.sink()];
    EXPECT_TRUE(span.open <= schedule[k].start && schedule[k].start <= span.close) << "visit " << k;
  }
}

TEST(PrizeWalks, KeepEveryWantedTourAndRemoveArcsAndStarts) {
  int removed = 0;
  int narrowed = 0;
  for (int seed = 0, cases = 0; cases < 90; ++seed) {
    if (!PrizeWalks::suits(random_selective_circuit(seed))) continue;
    const SelectiveCase small = selective_case(seed);
    if (small.tours.empty()) continue;
    SCOPED_TRACE(small.name);
    const Circuit& circuit = small.circuit;
    Incumbent incumbent(circuit, ++cases % 3 == 0 ? kInfinity : small.cutoff_for(cases % 3 == 1 ? 1 : 8));
    PrizeWalks walks(circuit, incumbent);
    const PrizeWalks fresh = walks;
    for (std::int64_t ticks = 50; walks.can_go_on() && !incumbent.closed(); ticks += ticks / 2) {
      walks.advance(ticks, 1e8, Halt::never());
      ASSERT_LE(incumbent.lower_bound(), small.optimum());
      for (const PricedTour& priced : std::span(small.tours).first(std::min<int>(small.tours.size(), 12))) {
        if (priced.value <= incumbent.cutoff() && priced.tour.size() > 1)
          expect_walks_keep(walks, circuit, priced);
      }
    }
    for (int node = 1; node < circuit.size(); ++node) {
      narrowed += walks.spans()[node] == fresh.spans()[node] ? 0 : 1;
      for (int to = 1; to < circuit.size(); ++to)
        removed += fresh.allows({node, to}) && !walks.allows({node, to});
    }
  }
  EXPECT_GT(removed, 0);
  EXPECT_GT(narrowed, 0);
}

Circuit short_day_for_prizes(int seed) {
  Instance instance = seeded_instance(Kind::kTimed, 6, seed, 2500);
  instance.windows[0] = {{0, 1800}};
  instance.prizes = {0, 3, 9, 4, 7, 1};
  return {instance, Objective::kPrize};
}

// The windows are wide, so the first walks go to and fro between the best prizes.
TEST(PrizeWalks, ProveTheOptimumAloneIfThereAreOnlyWindows) {
  for (int seed = 0; seed < 8; ++seed) {
    const SelectiveCase small("seed " + std::to_string(seed), short_day_for_prizes(seed));
    ASSERT_TRUE(PrizeWalks::suits(small.circuit));
    Incumbent incumbent(small.circuit);
    incumbent.offer({0});
    PrizeWalks walks(small.circuit, incumbent);
    while (walks.can_go_on() && !incumbent.closed()) walks.advance(100'000, 1e8, Halt::never());
    EXPECT_TRUE(incumbent.closed()) << small.name;
    EXPECT_EQ(incumbent.value(), small.optimum()) << small.name;
  }
}

TEST(PrizeWalks, GiveUpWithATrueBoundIfTheLabelsHaveNoMemory) {
  const SelectiveCase small("no memory", short_day_for_prizes(0));
  Incumbent incumbent(small.circuit);
  PrizeWalks walks(small.circuit, incumbent);
  walks.advance(100'000, 0, Halt::never());
  EXPECT_FALSE(walks.can_go_on());
  EXPECT_FALSE(incumbent.closed());
  EXPECT_LE(walks.bound(), small.optimum());
}

}  // namespace
}  // namespace tspcp
