// The waiting as a variable of the program, on days whose value is made of times, against brute force.
#include "tests/relaxations/layered/layered_bench.h"
#include "tests/support/workbench.h"

namespace tspcp::layered {
namespace {

// Some stops close early and some open late, with more time between them than the travel fills. On half of
// the days the latter have an early window too, so that a tour need not last until noon. Some days begin
// late, some are open paths, some have stops that may be skipped, and some have times so long that the rows
// must round them.
SelectiveCase idle_day(Random& random, Objective objective) {
  constexpr int kNodes = 7;
  const Time minute = random.below(3) == 0 ? 1'000'003 : 1;
  const Time dawn = random.below(3) == 0 ? 5000 * minute : 0;
  const auto window = [&](int open, int close) {
    return Window{dawn + open * minute, dawn + close * minute};
  };
  std::vector<WeightedArc> arcs;
  for (int from = 0; from < kNodes; ++from) {
    for (int to = 0; to < kNodes; ++to) arcs.push_back({{from, to}, random.between(1, 20) * minute});
  }
  Instance instance = uniform_instance(kNodes, arcs);
  const int noon = random.between(50, 300);
  const bool open_twice = random.below(2) == 0;
  instance.windows.assign(kNodes, {window(0, 1000)});
  for (int node = 1; node < kNodes; ++node) {
    const int kind = random.below(4);
    if (kind == 0) instance.windows[node] = {window(0, random.between(40, 60))};
    if (kind >= 2) instance.windows[node] = {window(noon + random.between(0, 10), 1000)};
    if (kind >= 2 && open_twice)
      instance.windows[node].insert(instance.windows[node].begin(), window(0, random.between(20, 45)));
  }
  if (random.below(2) == 0) instance.rest = Break{.duration = 9 * minute, .window = window(30, noon + 20)};
  if (random.below(3) == 0) {
    instance.skip_costs.resize(kNodes);
    for (const int node : {1, 2}) instance.skip_costs[node] = random.between(1, 100) * minute;
  }
  if (random.below(3) == 0) {
    instance.start = instance.end = kAnyNode;
    instance.departure = dawn;
  }
  return {"idle day", Circuit(instance, objective)};
}

// The program's own multipliers take no more off the price of the waiting than it has, but these do.
void expect_true_prices_from_large_multipliers(const LayeredBench& bench, Random& random) {
  Multipliers multipliers{.ports = std::vector<double>(bench.graph.ports())};
  for (const SharedRow& row : bench.program.rows()) {
    if (row->waiting_unit > 0)
      multipliers.rows.emplace_back(row, 3 * random.fraction() * static_cast<double>(row->waiting_unit));
  }
  Prices prices;
  prices.compute(bench.domains, multipliers);
  expect_true_prices(bench, bench.domains, prices);
  prices.compute(bench.domains, multipliers, false);
  EXPECT_TRUE(prices.bound() <= 0);
}

TEST(Waiting, KeepsTheRowsAndThePricesTrueForEveryWantedTour) {
  Random random;
  for (const Objective objective : {Objective::kDuration, Objective::kMakespan}) {
    int with_waiting = 0;
    for (int trial = 0; trial < 200; ++trial) {
      SCOPED_TRACE(trial);
      const SelectiveCase small = idle_day(random, objective);
      if (small.tours.empty()) continue;
      LayeredBench bench(small, random_layout(small.circuit, random), 3);
      for (int round = 0; round < 4 && bench.solve(); ++round) {
        with_waiting += bench.program.solution().waiting > 0.5 ? 1 : 0;
        expect_true_prices(bench, bench.domains, bench.program.prices());
        expect_true_prices_from_large_multipliers(bench, random);
        for (const auto& [family, rows] : bench.rows_by_family()) {
          for (const Row& row : rows) ASSERT_TRUE(holds_for_all(bench, row)) << family;
        }
        if (!bench.cut()) break;
      }
    }
    EXPECT_GT(with_waiting, 10);
  }
}

// One stop closes at 100 and another opens at 300. Stops that are always open fill the way between them, so
// no single hop has to wait.
TEST(Waiting, RaisesTheBoundToTheTimeBetweenAClosingAndAnOpening) {
  Instance instance = uniform_instance(6);
  instance.windows.assign(6, {{0, 900}});
  instance.windows[1] = {{0, 100}};
  instance.windows[2] = {{300, 900}};
  const SelectiveCase day("long wait", Circuit(instance, Objective::kDuration));
  LayeredBench bench(day, uncut_layout(day.circuit, day.circuit.spans()), day.tours.size());
  ASSERT_TRUE(bench.solve());
  EXPECT_LT(bench.program.prices().lower_bound(day.circuit), 100);
  ASSERT_TRUE(bench.cut("waiting"));
  ASSERT_TRUE(bench.solve());
  EXPECT_GE(bench.program.prices().lower_bound(day.circuit), 200);
}

}  // namespace
}  // namespace tspcp::layered
