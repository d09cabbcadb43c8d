#include "relaxations/lp/cuts/cycle_cuts.h"
#include "relaxations/lp/cuts/star.h"
#include "relaxations/lp/lp_bound.h"
#include "tests/relaxations/lp/fractional_point.h"
#include "tests/support/brute_force.h"
#include "tests/support/seeded_instances.h"

namespace tspcp {
namespace {

// Half of two triangles, and three whole paths of two edges between them.
FractionalPoint long_prism(const std::vector<int>& port, double share) {
  FractionalPoint point(9);
  point.add_cycle({port[0], port[1], port[2]}, share / 2);
  point.add_cycle({port[6], port[7], port[8]}, share / 2);
  for (int k = 0; k < 6; ++k) point.add_edge(port[k], port[k + 3], share);
  return point;
}

// Its handle is the first triangle, and its teeth are the paths.
Cut comb_on_long_prism(const std::vector<int>& port) {
  Cut comb{.reason = Cut::Reason::kParity};
  for (int k = 0; k < 9; ++k) comb.members.push_back({port[k], {bit_in_word(k % 3), k < 3 ? 1 : 0}});
  return comb;
}

TEST(StarCuts, ASecondHandleDoublesTheViolationOfALongPrism) {
  const std::vector<int> port = {0, 1, 2, 3, 4, 5, 6, 7, 8};
  const SupportGraph support = long_prism(port, 1).support();
  const Cut comb = comb_on_long_prism(port);
  Star star(support);
  ASSERT_TRUE(star.project(comb));
  EXPECT_NEAR(star.violation(), 1, 1e-9);
  ASSERT_TRUE(star.add_handle());
  EXPECT_NEAR(star.violation(), 2, 1e-9);
  const Cut path = star.lift().value_or(Cut{});
  EXPECT_NEAR(worst_violation(support, {path}), 1, 1e-9);
  EXPECT_EQ(std::ranges::max(path.members, {}, [](const auto& member) { return member.tag.sets; }).tag.sets,
            0b10011U)
      << "two handles, and three teeth of weight 1";
  expect_valid_cuts({path}, all_orders(9));
}

TEST(StarCuts, HoldForEveryTourHoweverTheyAreGrownAndMoved) {
  const std::vector<Tour> tours = all_orders(9);
  int with_several_handles = 0;
  for (int seed = 0; seed < 25; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    std::vector<int> port = shuffled_ports(9, random);
    Cut cut = comb_on_long_prism(port);
    for (int round = 0; round < 2; ++round) {
      const double share = 1 - 0.15 * random.fraction();
      FractionalPoint point = long_prism(port, share);
      point.add_cycle(shuffled_ports(9, random), 1 - share);
      const SupportGraph support = point.support();
      Star star(support);
      ASSERT_TRUE(star.project(cut));
      do {
        star.tighten();
      } while (star.add_handle());
      cut = star.lift().value_or(Cut{});
      CutTags tags(9);
      EXPECT_NEAR(support.violation(cut, tags), star.violation() / 2, 1e-9);
      expect_valid_cuts({cut}, tours);
      with_several_handles += star.handles() > 1 ? 1 : 0;
      std::swap(port[random.below(9)], port[seed % 9]);
    }
  }
  EXPECT_GT(with_several_handles, 10);
}

// The mean of two or three random assignments.
SupportGraph mix_of_assignments(int nodes, Random& random) {
  FractionalPoint point(2 * nodes);
  const int parts = random.between(2, 3);
  for (int part = 0; part < parts; ++part) {
    const std::vector<int> order = shuffled_ports(nodes, random);
    const int split = random.between(2, nodes - 2);
    for (int k = 0; k < nodes; ++k)
      point.add_edge(order[k],
                     nodes + order[k + 1 == split   ? 0
                                   : k + 1 == nodes ? split
                                                    : k + 1],
                     1.0 / parts);
  }
  for (int node = 0; node < nodes; ++node) point.add_edge(node, nodes + node, 1);
  return point.support();
}

TEST(CycleCuts, AreViolatedAndHoldForEveryTour) {
  std::size_t longest = 0;
  for (int seed = 0; seed < 60; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const int nodes = 4 + seed % 4;
    const SupportGraph support = mix_of_assignments(nodes, random);
    std::vector<PortCycle> tours;
    for (const Tour& tour : all_orders(nodes)) tours.push_back(ports_along(tour));
    const std::vector<Cut> cuts = cycle_cuts(support);
    expect_valid_cuts(cuts, tours);
    for (const Cut& cut : cuts) {
      EXPECT_GT(worst_violation(support, {cut}), 0.01);
      longest = std::max(longest, cut.members.size() / 2);
    }
  }
  EXPECT_GE(longest, 5U);
}

// What follows derives a limit from nothing but a cut's reason, handle and sets, as a separate checker would.
using PortSet = std::set<int>;

std::vector<PortSet> sets_of(const Cut& cut) {
  std::vector<PortSet> sets(Cut::kMostSets);
  for (const Cut::Member& member : cut.members)
    for_each_bit({&member.tag.sets, 1}, [&](int set) { sets[set].insert(member.port); });
  std::erase(sets, PortSet{});
  return sets;
}

// -1 if the sets are no star.
int limit_of_star(const std::vector<PortSet>& sets) {
  int handles = 1;
  while (std::ranges::includes(sets[handles - 1], sets[handles])) ++handles;
  std::map<PortSet, int> teeth;
  for (const PortSet& tooth : std::span(sets).subspan(handles)) ++teeth[tooth];
  PortSet taken;
  for (const auto& [tooth, weight] : teeth) {
    std::set<int> heights;
    for (const int port : tooth) {
      if (!taken.insert(port).second) return -1;
      heights.insert(static_cast<int>(std::count_if(
          sets.begin(), sets.begin() + handles, [port](const PortSet& set) { return set.contains(port); })));
    }
    const auto too_far = [most = weight](int low, int high) { return high - low > most; };
    if (!heights.contains(0) || !heights.contains(handles) ||
        std::ranges::adjacent_find(heights, too_far) != heights.end())
      return -1;
  }
  int limit = handles - handles * static_cast<int>(teeth.size() + 1) / 2;
  for (const PortSet& set : sets) limit += static_cast<int>(set.size()) - 1;
  return teeth.size() % 2 == 1 ? limit : -1;
}

int limit_by_reason(const Cut& cut) {
  const std::vector<PortSet> sets = sets_of(cut);
  if (cut.reason == Cut::Reason::kSubtour) return static_cast<int>(cut.members.size()) - 1;
  if (cut.reason == Cut::Reason::kLiftedCycle) return static_cast<int>(sets.size()) - 1;
  if (cut.reason == Cut::Reason::kStar) return limit_of_star(sets);
  int twice = 0;
  for (const Cut::Member& member : cut.members) twice += 2 * member.tag.handle;
  for (const PortSet& set : sets) twice += static_cast<int>(set.size()) - 1;
  return twice / 2;
}

TEST(Cuts, KeepWhatShowsTheirLimitAlsoInPartFiles) {
  std::set<Cut::Reason> seen;
  for (const bool directed : {false, true}) {
    Workbench bench(
        Circuit(seeded_instance(Kind::kSymmetric, directed ? 50 : 150, 3), Objective::kCost, directed));
    const auto judge = [&](const LpBound& lp) {
      for (const SharedCut& cut : lp.program().cuts()) {
        const Cut stored = from_numbers(to_numbers(*cut), lp.arcs().ports()).value_or(Cut{});
        ASSERT_EQ(stored.reason, cut->reason);
        ASSERT_EQ(limit_by_reason(stored), cut->limit) << testing::PrintToString(to_numbers(*cut));
        seen.insert(cut->reason);
      }
    };
    EXPECT_TRUE(
        LpBound(bench.model, {.most_root_rounds = 25, .filters = false, .on_solution = judge}).propagate());
  }
  EXPECT_EQ(seen.size(), 4U);
}

}  // namespace
}  // namespace tspcp
