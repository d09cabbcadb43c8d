// Each separator finds the cut that is known to be violated, and returns none that a tour violates.
#include <gtest/gtest.h>

#include "relaxations/lp/cuts/blossom_cuts.h"
#include "relaxations/lp/cuts/coarse_graphs.h"
#include "relaxations/lp/cuts/comb.h"
#include "relaxations/lp/cuts/order/blocks.h"
#include "relaxations/lp/cuts/order/order_cuts.h"
#include "relaxations/lp/cuts/order/order_sets.h"
#include "relaxations/lp/cuts/order/path_cuts.h"
#include "relaxations/lp/cuts/parity_cuts.h"
#include "relaxations/lp/cuts/subtour_cuts.h"
#include "tests/relaxations/lp/fractional_point.h"
#include "tests/support/brute_force.h"
#include "tests/support/random_circuit.h"
#include "tests/support/workbench.h"

namespace tspcp {
namespace {

// The mean of a few similar pairs of cycles, or tours.
SupportGraph mix_of_cycles(int ports, Random& random) {
  FractionalPoint point(ports);
  std::vector<int> order = shuffled_ports(ports, random);
  const int parts = random.between(1, 4);
  for (int part = 0; part < parts; ++part) {
    const int split = random.below(2) == 0 ? ports : random.between(3, ports - 3);
    point.add_cycle(PortCycle(order.begin(), order.begin() + split), 1.0 / parts);
    point.add_cycle(PortCycle(order.begin() + split, order.end()), 1.0 / parts);
    const int first = random.below(ports);
    std::swap(order[first], order[random.below(ports)]);
  }
  return point.support();
}

double lightest_of_all_cuts(const SupportGraph& support) {
  double lightest = 2;
  for (int subset = 1; subset < 1 << (support.size() - 1); ++subset) {
    double crossing = 0;
    for (const auto& [a, b, x] : support.edges()) crossing += x * (((subset >> a) ^ (subset >> b)) & 1);
    lightest = std::min(lightest, crossing);
  }
  return lightest;
}

TEST(SubtourCuts, AreFoundExactlyWhenSomeSubsetIsViolated) {
  int violated = 0;
  for (int seed = 0; seed < 200; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const SupportGraph support = mix_of_cycles(6 + seed % 5, random);
    const std::vector<Cut> cuts = subtour_cuts(support);
    ASSERT_EQ(cuts.empty(), lightest_of_all_cuts(support) > 1.99);
    violated += cuts.empty() ? 0 : 1;
    for (const Cut& cut : cuts) {
      EXPECT_GT(worst_violation(support, {cut}), 0.01);
      EXPECT_EQ(cut.limit + 1, std::ssize(cut.members));
      EXPECT_LT(std::ssize(cut.members), support.ports());
    }
  }
  EXPECT_GT(violated, 0);
  EXPECT_LT(violated, 200);
}

// Half of two triangles, and three whole rungs. Ports after the sixth lengthen the first rung. It obeys every
// subtour constraint, and violates a comb by one half.
FractionalPoint prism_point(const std::vector<int>& port, double share = 1) {
  FractionalPoint point(static_cast<int>(port.size()));
  point.add_cycle({port[0], port[1], port[2]}, share / 2);
  point.add_cycle({port[3], port[4], port[5]}, share / 2);
  int last = port[0];
  for (std::size_t k = 6; k < port.size(); ++k) {
    point.add_edge(last, port[k], share);
    last = port[k];
  }
  point.add_edge(last, port[3], share);
  point.add_edge(port[1], port[4], share);
  point.add_edge(port[2], port[5], share);
  return point;
}

// With a little of a random tour, which leaves the comb violated.
SupportGraph blurred_prism(int ports, Random& random) {
  FractionalPoint point = prism_point(shuffled_ports(ports, random), 0.95);
  point.add_cycle(shuffled_ports(ports, random), 0.05);
  return point.support();
}

TEST(CombCuts, BothSeparatorsCutOffThePrism) {
  Random random;
  for (const int ports : {6, 7, 8}) {
    SCOPED_TRACE(ports);
    const SupportGraph support = prism_point(shuffled_ports(ports, random)).support();
    const SupportGraph shrunk = support.shrunk();
    EXPECT_TRUE(subtour_cuts(support).empty());
    EXPECT_EQ(shrunk.size(), 6);
    const std::vector<Tour> tours = all_orders(ports);
    for (const auto& cuts : {blossom_cuts(support), blossom_cuts(shrunk), parity_cuts(shrunk, {}, random)}) {
      EXPECT_NEAR(worst_violation(support, cuts), 0.5, 1e-9);
      expect_valid_cuts(cuts, tours);
    }
  }
}

TEST(CombCuts, HoldForEveryTourOnSeededPoints) {
  const std::vector<Tour> tours = all_orders(7);
  std::size_t from_parity = 0;
  for (int seed = 0; seed < 20; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const SupportGraph support = blurred_prism(7, random);
    const std::vector<Cut> blossoms = blossom_cuts(support);
    EXPECT_GT(worst_violation(support, blossoms), 0.01);
    expect_valid_cuts(blossoms, tours);
    const std::vector<Cut> parities = parity_cuts(support.shrunk(), {}, random);
    expect_valid_cuts(parities, tours);
    from_parity += parities.size();
  }
  EXPECT_GT(from_parity, 0);
}

TEST(CoarseGraphs, ShowTheCombWhoseCornersAreClusters) {
  // Each corner of the prism is a path of short edges. Its rung ends at one end, and its triangle at the
  // other.
  constexpr int kPath = 10;
  FractionalPoint point(6 * kPath);
  for (int corner = 0; corner < 6; ++corner) {
    for (int k = 1; k < kPath; ++k) point.add_edge(corner * kPath + k - 1, corner * kPath + k, 1);
    point.add_edge(corner * kPath, (corner / 3 * 3 + (corner + 1) % 3) * kPath, 0.5);
    if (corner < 3) point.add_edge((corner + 1) * kPath - 1, (corner + 4) * kPath - 1, 1);
  }
  const SupportGraph support = point.support();
  std::vector<Cost> lengths;
  for (const auto& [a, b, x] : support.edges()) lengths.push_back(a / kPath == b / kPath ? 1 : 100);
  const std::vector<SupportGraph> graphs = coarse_graphs(support, lengths);
  const auto prism = std::ranges::find(graphs, 6, &SupportGraph::size);
  ASSERT_NE(prism, graphs.end());
  Random random;
  EXPECT_NEAR(worst_violation(support, parity_cuts(*prism, {}, random)), 0.5, 1e-9);
}

// There are too many tours to try them all. Those nearest to a cut's limit keep the ports of each vertex
// together, so the vertices come in every order, and in half of the tours two ports are then swapped.
TEST(CoarseGraphs, KeepEachDegreeAndGiveCutsThatHoldForTours) {
  constexpr int kPorts = 14;
  std::size_t found = 0;
  for (int seed = 0; seed < 40; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    FractionalPoint point = prism_point(shuffled_ports(kPorts, random), 0.998);
    point.add_cycle(shuffled_ports(kPorts, random), 0.002);
    const SupportGraph support = point.support();
    std::vector<Cost> lengths;
    for (const auto& [a, b, x] : support.edges()) lengths.push_back(x > 0.9 ? random.below(100) : 100);
    for (const SupportGraph& coarse : coarse_graphs(support, lengths)) {
      std::vector<PortCycle> tours;
      for (const Tour& order : all_orders(coarse.size())) {
        PortCycle& tour = tours.emplace_back();
        for (const int vertex : order) std::ranges::copy(coarse.ports_of(vertex), std::back_inserter(tour));
        if (random.below(2) == 0) std::swap(tour[0], tour[random.below(kPorts)]);
      }
      for (int vertex = 0; vertex < coarse.size(); ++vertex) EXPECT_NEAR(coarse.degree(vertex), 2, 0.06);
      const std::vector<Cut> cuts = parity_cuts(coarse, {}, random);
      expect_valid_cuts(cuts, tours);
      found += cuts.size();
    }
  }
  EXPECT_GT(found, 0);
}

// The first three ports are the handle, and each makes a tooth with one of the next three.
void set_three_teeth(Comb& comb, const std::vector<int>& port) {
  for (int k = 0; k < 3; ++k) {
    comb.add_to_handle(port[k]);
    comb.add_set(std::vector<int>{port[k], port[k + 3]});
  }
  comb.even_out();
}

TEST(CombCuts, TighteningDrawsAMissingVertexIntoItsTooth) {
  const std::vector<int> ports = {0, 1, 2, 3, 4, 5, 6};
  const SupportGraph support = prism_point(ports).support();
  Comb comb(support);
  set_three_teeth(comb, ports);
  EXPECT_EQ(worst_violation(support, {comb.lift().value_or(Cut{})}), 0);
  EXPECT_NEAR(comb.tighten(), 0.5, 1e-9);
  EXPECT_NEAR(worst_violation(support, {comb.lift().value_or(Cut{})}), 0.5, 1e-9);
}

TEST(CombCuts, StayValidWhenProjectedAndTightenedOnOtherPoints) {
  const std::vector<Tour> tours = all_orders(7);
  CutTags tags(7);
  int tightened = 0;
  for (int seed = 0; seed < 30; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const SupportGraph first = blurred_prism(7, random);
    Comb original(first);
    set_three_teeth(original, shuffled_ports(7, random));
    const Cut old = original.lift().value_or(Cut{});
    const SupportGraph support =
        seed % 2 == 0 ? blurred_prism(7, random) : prism_point(shuffled_ports(7, random)).support();
    const SupportGraph shrunk = support.shrunk();
    Comb comb(shrunk);
    if (!comb.project(old)) continue;
    const double violation = comb.tighten();
    const Cut cut = comb.lift().value_or(Cut{});
    EXPECT_NEAR(support.violation(cut, tags), violation, 1e-9);
    expect_valid_cuts({cut}, tours);
    ++tightened;
  }
  EXPECT_GT(tightened, 0);
}

SupportGraph mean_of_orders(const std::vector<Tour>& orders) {
  FractionalPoint point(2 * static_cast<int>(orders.front().size()));
  for (const Tour& order : orders)
    point.add_cycle(ports_along(order), 1.0 / static_cast<double>(orders.size()));
  return point.support();
}

// The separators that know the rules of a directed circuit.
struct RuleSeparators {
  explicit RuleSeparators(const Circuit& circuit) : bench(circuit) {
    add_basics(bench.engine, bench.model);
    usable = bench.engine.propagate() && bench.model.has_order();
    for (const PricedTour& priced : all_tours(circuit)) tours.push_back(ports_along(priced.tour));
  }

  // Checks all cuts, and adds the worst violation of each family to its total.
  void separate(const SupportGraph& support) {
    const RootRules rules(bench.model);
    const auto check = [&](const std::vector<Cut>& cuts) {
      expect_valid_cuts(cuts, tours);
      return worst_violation(support, cuts);
    };
    by_ends += check(pi_and_sigma_cuts(support, rules, slice));
    by_pairs += check(pair_cuts(support, rules, slice));
    const std::vector<Cut> found = order_set_cuts(support, rules, slice);
    by_sets += check(found);
    chains += std::ranges::count_if(found, [](const Cut& cut) { return cut.witness.size() > 2; });
    by_paths += check(path_cuts(support, rules));
  }

  Workbench bench;
  std::vector<PortCycle> tours;
  bool usable = false;
  double by_ends = 0;
  double by_pairs = 0;
  double by_paths = 0;
  double by_sets = 0;
  std::ptrdiff_t chains = 0;
  Slice slice;
};

TEST(RuleCuts, EachFamilyCutsOffATourThatBreaksAPrecedence) {
  Instance instance = uniform_instance(5);
  instance.precedences = {{1, 2}};
  RuleSeparators separators(Circuit(instance, Objective::kCost));
  ASSERT_TRUE(separators.usable);
  separators.separate(mean_of_orders({Tour{0, 2, 3, 1, 4}}));
  EXPECT_NEAR(separators.by_ends, 1, 1e-9);
  EXPECT_NEAR(separators.by_pairs, 1, 1e-9);
  EXPECT_NEAR(separators.by_paths, 1, 1e-9);
}

TEST(RuleCuts, SlicesShareOutTheNodes) {
  std::vector<int> nodes;
  for (int index = 0; index < 3; ++index) {
    Slice slice{.index = index, .count = 3};
    std::ranges::copy(slice.nodes(8), std::back_inserter(nodes));
    EXPECT_EQ(slice.share_of(10), 4);
  }
  std::ranges::sort(nodes);
  EXPECT_EQ(nodes, (std::vector{1, 2, 3, 4, 5, 6, 7}));
}

TEST(RuleCuts, APathCutCutsOffATourThatComesTooLate) {
  std::vector<std::vector<Window>> windows(5);
  windows[3].push_back({0, 25});
  RuleSeparators separators(timed_circuit(windows));
  ASSERT_TRUE(separators.usable);
  separators.separate(mean_of_orders({Tour{0, 1, 2, 3, 4}}));
  EXPECT_NEAR(separators.by_paths, 1, 1e-9);
}

// Those whose arcs exist, whatever other rules they break.
std::vector<Tour> orders_on_arcs(const Circuit& circuit) {
  std::vector<Tour> orders = all_orders(circuit.size());
  std::erase_if(orders, [&circuit](const Tour& order) {
    for (std::size_t k = 0; k < order.size(); ++k) {
      if (circuit.cost(order[k], order[(k + 1) % order.size()]) == kInfinity) return true;
    }
    return false;
  });
  return orders;
}

TEST(RuleCuts, HoldForEveryFeasibleTourOnSeededPoints) {
  double by_ends = 0;
  double by_pairs = 0;
  double by_paths = 0;
  double by_sets = 0;
  std::ptrdiff_t chains = 0;
  for (int seed = 0; seed < 80; ++seed) {
    SCOPED_TRACE(seed);
    const Circuit circuit = random_circuit(seed % 2 == 0 ? Kind::kOrdered : Kind::kTimed, seed);
    RuleSeparators separators(circuit);
    if (!separators.usable || separators.tours.empty()) continue;
    Random random(seed);
    std::vector<Tour> orders = orders_on_arcs(circuit);
    random.shuffle(orders);
    for (std::size_t count = std::min<std::size_t>(orders.size(), 3); count > 0; --count) {
      orders.resize(count);
      separators.separate(mean_of_orders(orders));
    }
    by_ends += separators.by_ends;
    by_pairs += separators.by_pairs;
    by_paths += separators.by_paths;
    by_sets += separators.by_sets;
    chains += separators.chains;
  }
  EXPECT_GT(by_ends, 0.5);
  EXPECT_GT(by_pairs, 0.5);
  EXPECT_GT(by_paths, 0.5);
  EXPECT_GT(by_sets, 0.5);
  EXPECT_GT(chains, 0);
}

bool visits_in_one_go(const Tour& tour, Word set) {
  int entries = 0;
  for (std::size_t k = 1; k < tour.size(); ++k)
    entries += (set >> tour[k] & ~(set >> tour[k - 1]) & 1) != 0 ? 1 : 0;
  return entries == 1;
}

TEST(Blocks, AreSplitInEveryFeasibleTour) {
  int split = 0;
  for (int seed = 0; seed < 80; ++seed) {
    Workbench bench(random_circuit(Kind::kTimed, seed));
    add_basics(bench.engine, bench.model);
    if (!bench.engine.propagate()) continue;
    const RootRules rules(bench.model);
    Blocks blocks(rules);
    const std::vector<PricedTour> tours = all_tours(bench.circuit);
    for (Word set = 2; set < Word{1} << bench.model.sink(); set += 2) {
      if (!blocks.must_be_split({&set, 1})) continue;
      ++split;
      for (const PricedTour& priced : tours)
        ASSERT_FALSE(visits_in_one_go(priced.tour, set)) << seed << ", set " << set;
    }
  }
  EXPECT_GT(split, 100);
}

// Stops 1 to 4 take until 40 at the least, and one of them is due by 15. Halt 5 has to come in between.
TEST(Blocks, AreSplitByAWindowThatOrdersNoPair) {
  std::vector<std::vector<Window>> windows(6);
  windows[1] = {{0, 15}};
  windows[5] = {{0, 35}};
  Workbench bench(timed_circuit(windows));
  bench.model.use_order();
  const RootRules rules(bench.model);
  Blocks blocks(rules);
  const Word four = 0b11110;
  const Word two = 0b110;
  EXPECT_TRUE(blocks.must_be_split({&four, 1}));
  EXPECT_FALSE(blocks.must_be_split({&two, 1}));
}

}  // namespace
}  // namespace tspcp
