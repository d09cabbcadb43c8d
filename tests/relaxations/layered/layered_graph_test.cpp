// The graph, its domains, their prices and the labels on them, against brute force.
#include "relaxations/layered/labels/choice_labels.h"
#include "relaxations/layered/tree/branch_and_cut.h"
#include "tests/relaxations/layered/layered_bench.h"
#include "tests/support/workbench.h"

namespace tspcp::layered {
namespace {

TEST(LayeredGraph, HasACycleForEveryTourThatCostsNoMore) {
  Random random;
  int in_later_phases = 0;
  for (const SelectiveCase& small : feasible_selective_cases(100, 200)) {
    SCOPED_TRACE(small.name);
    const LayeredBench bench(small, random_layout(small.circuit, random), 200);
    const Graph& graph = bench.graph;
    for (const TourCycle& cycle : bench.cycles) {
      Cost cost = small.circuit.choices().total_penalty();
      for (const int hop : cycle.hops) {
        cost += graph.hop(hop).cost;
        in_later_phases += graph.copy(graph.hop(hop).to).phase.open > graph.day().open ? 1 : 0;
      }
      for (const Arc arc : arcs_round(small.circuit, cycle.tour))
        cost -= graph.choices()[graph.choices().cluster_of(arc.to)].penalty;
      ASSERT_LE(cost, cycle.value);
      ASSERT_TRUE(cost == cycle.value || small.circuit.timed());
    }
  }
  EXPECT_GT(in_later_phases, 100);
}

// Each of two towns has a stop for the morning, one for the afternoon and one for any time. A tour has to
// come to one town twice, but a single phase lets it return to the morning by way of a stop that is always
// open.
TEST(LayeredGraph, ClosesAGapByCuttingTheDayWhereTheSolutionCheats) {
  std::vector<WeightedArc> arcs;
  for (int from = 0; from < 7; ++from) {
    for (int to = 0; to < 7; ++to) arcs.push_back({{from, to}, (from + 2) / 3 == (to + 2) / 3 ? 0 : 100});
  }
  Instance instance = uniform_instance(7, arcs);
  instance.times = uniform_instance(7).costs;
  instance.windows = {{{0, 900}}, {{0, 100}}, {{200, 300}}, {{0, 800}}, {{0, 100}}, {{200, 300}}, {{0, 800}}};
  const SelectiveCase day("two towns", Circuit(instance, Objective::kCost));
  Layout layout = uncut_layout(day.circuit, day.circuit.spans());
  Random random;
  std::vector<Cost> bounds;
  for (bool is_finer = true; is_finer;) {
    LayeredBench bench(day, layout, 1);
    // The other families could close the gap without any phases.
    do {
      ASSERT_TRUE(bench.solve());
    } while (bench.cut("subtours"));
    bounds.push_back(bench.program.prices().lower_bound(day.circuit));
    is_finer = cut_where_it_cheats(layout, bench.graph, bench.program.solution(), {kInfinity, 0.05}, random);
  }
  EXPECT_EQ(day.optimum(), 400);
  EXPECT_EQ(bounds.front(), 300);
  EXPECT_EQ(bounds.back(), 400);
}

// The layout of a day of four stops, which must be cut under a cutoff just below the optimum, and not under
// the optimum.
Layout cut_for_its_waiting(const std::vector<std::vector<Window>>& windows, Objective objective) {
  Instance instance = uniform_instance(4, {{{0, 1}, 1}, {{1, 2}, 1}, {{2, 3}, 1}, {{3, 0}, 1}});
  instance.windows = windows;
  const SelectiveCase day("long wait", Circuit(instance, objective));
  Layout layout = uncut_layout(day.circuit, day.circuit.spans());
  LayeredBench bench(day, layout, 1);
  do {
    EXPECT_TRUE(bench.solve());
  } while (bench.cut("subtours"));
  const auto is_cut_under = [&](Cost cutoff) {
    Random random;
    return cut_where_it_cheats(layout, bench.graph, bench.program.solution(), {cutoff, 0.05, true}, random);
  };
  EXPECT_FALSE(is_cut_under(day.optimum()));
  EXPECT_TRUE(is_cut_under(day.optimum() - 1));
  return layout;
}

// No order is late, but the short ones wait long between the stop that closes early and the one that opens
// late.
TEST(LayeredGraph, CutsTheDayWhereTheSolutionWaitsTooLong) {
  const Layout layout =
      cut_for_its_waiting({{{0, 900}}, {{0, 100}}, {{0, 800}}, {{300, 800}}}, Objective::kDuration);
  EXPECT_EQ(layout.closings.front(), 100);
  EXPECT_EQ(layout.openings.back(), 300);
}

// Under makespan the departure is fixed, so no closing is to blame for the waiting.
TEST(LayeredGraph, CutsTheDayAtTheOpeningThatDelaysTheEnd) {
  const Layout layout =
      cut_for_its_waiting({{{0, 900}}, {{0, 100}}, {{50, 800}}, {{0, 800}}}, Objective::kMakespan);
  EXPECT_EQ(layout.closings.size(), 1U);
  EXPECT_EQ(layout.openings.back(), 50);
}

// One or two decisions, each on an arc of some tour or on whether a node is skipped.
Region random_decisions(const LayeredBench& bench, Random& random) {
  Region region;
  for (int count = random.between(1, 2); count > 0; --count) {
    const std::vector<int>& hops = bench.cycles[random.below(bench.cycles.size())].hops;
    Arc arc = bench.graph.arc_of(hops[random.below(hops.size())]);
    if (random.below(3) == 0) arc.to = arc.from;
    (random.below(2) == 0 ? region.used : region.avoided).push_back(arc);
  }
  return region;
}

TEST(LayeredDomains, HoldExactlyTheToursOfARegion) {
  Random random;
  int failed = 0;
  int settled_away = 0;
  for (const SelectiveCase& small : feasible_selective_cases(200, 50)) {
    SCOPED_TRACE(small.name);
    const LayeredBench bench(small, random_layout(small.circuit, random), 30);
    for (int trial = 0; trial < 6 && !bench.cycles.empty(); ++trial) {
      const Region region = random_decisions(bench, random);
      Domains domains = bench.domains;
      domains.narrow(region);
      const int hops = count_bits(domains.hops());
      const bool alive = domains.settle();
      failed += alive ? 0 : 1;
      settled_away += hops - count_bits(domains.hops());
      Domains common = bench.domains;
      common.keep_within(domains);
      for (const TourCycle& cycle : bench.cycles) {
        const bool inside = keeps_to_arcs(region, small.circuit, cycle.tour);
        ASSERT_EQ(alive && cycle.lies_in(domains), inside);
        ASSERT_TRUE(!inside || (cycle.lies_in(common) && domains.may_hold(cycle.tour)));
      }
      EXPECT_TRUE(std::ranges::equal(common.hops(), domains.hops()));
    }
  }
  EXPECT_GT(failed, 0);
  EXPECT_GT(settled_away, 0);
}

TEST(LayeredPrices, NeverPassATourWhateverTheMultipliers) {
  Random random;
  int removed = 0;
  for (const SelectiveCase& small : feasible_selective_cases(300, 80)) {
    SCOPED_TRACE(small.name);
    LayeredBench bench(small, random_layout(small.circuit, random), random.below(2) == 0 ? 2 : 20);
    for (int round = 0; round < 3 && bench.solve(); ++round) {
      removed += expect_true_prices(bench, bench.domains, bench.program.prices());
      if (!bench.cut()) break;
    }
    for (const double size : {0.0, 0.3, 30.0, 1e13, 1e300}) {
      Domains domains = bench.domains;
      if (!bench.cycles.empty() && random.below(2) == 0) domains.narrow(random_decisions(bench, random));
      if (!domains.settle()) continue;
      Multipliers multipliers;
      for (int port = 0; port < bench.graph.ports(); ++port)
        multipliers.ports.push_back(size * (random.fraction() - 0.5));
      for (const SharedRow& row : bench.program.rows())
        multipliers.rows.emplace_back(row, size * random.fraction());
      Prices prices;
      prices.compute(domains, multipliers);
      expect_true_prices(bench, domains, prices);
      prices.compute(domains, multipliers, false);
      const auto is_inside = [&](const TourCycle& cycle) { return cycle.lies_in(domains); };
      EXPECT_TRUE(prices.bound() <= 0 || std::ranges::none_of(bench.cycles, is_inside));
    }
  }
  EXPECT_GT(removed, 100);
}

Prices plain_prices(const Domains& domains) {
  Prices prices;
  prices.compute(domains, {.ports = std::vector<double>(domains.graph().ports())});
  return prices;
}

TEST(ChoiceLabels, GiveATrueBoundAtAnyWidthAndTheOptimumIfWide) {
  constexpr std::size_t kWide = 100'000;
  Random random;
  int cut_short = 0;
  for (const SelectiveCase& small : feasible_selective_cases(400, 150)) {
    SCOPED_TRACE(small.name);
    LayeredBench bench(small, random_layout(small.circuit, random), 5);
    if (!bench.solve()) continue;
    for (const Prices& prices : {plain_prices(bench.domains), bench.program.prices()}) {
      for (const std::size_t width : {std::size_t{1}, std::size_t{4}, kWide}) {
        Incumbent incumbent(small.circuit, width == 4 || random.below(2) == 0 ? kInfinity : small.optimum());
        offer_smallest_tours(small.circuit, incumbent);
        const Swept swept = sweep_choices(bench.domains, prices, width, incumbent, Halt::never());
        EXPECT_TRUE(swept.bound <= small.optimum() || incumbent.value() == small.optimum()) << width;
        EXPECT_TRUE(width < kWide || swept.bound == kInfinity);
        cut_short += incumbent.value() == small.optimum() ? 0 : 1;
      }
    }
  }
  EXPECT_GT(cut_short, 10);
}

// Seven stops have 13,699 partial tours, but only 448 pairs of a set and its last node.
TEST(ChoiceLabels, KeepOneOfTheWalksThatEndAlike) {
  Instance instance = uniform_instance(8);
  instance.max_cost = 1000;
  const Circuit circuit(instance, Objective::kCost, true);
  const Graph graph(circuit, {}, Halt::never());
  Domains domains(graph);
  ASSERT_TRUE(domains.settle());
  Incumbent incumbent(circuit);
  EXPECT_EQ(sweep_choices(domains, plain_prices(domains), 448, incumbent, Halt::never()).bound, kInfinity);
  EXPECT_EQ(incumbent.value(), 80);
}

}  // namespace
}  // namespace tspcp::layered
