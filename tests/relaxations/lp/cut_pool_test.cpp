#include "relaxations/lp/cuts/cut_pool.h"

#include "relaxations/lp/cuts/subtour_cuts.h"
#include "relaxations/lp/lp_bound.h"
#include "tests/relaxations/lp/fractional_point.h"
#include "tests/support/seeded_instances.h"

namespace tspcp {
namespace {

// The cuts of a whole root, against a solution from its middle.
TEST(CutPool, ReturnsJustTheViolatedCuts) {
  Workbench bench(Circuit(seeded_instance(Kind::kSymmetric, 150, 3), Objective::kCost));
  std::map<std::uint64_t, SharedCut> cuts;
  std::vector<SupportGraph> solutions;
  const auto collect = [&](const LpBound& lp) {
    for (const SharedCut& cut : lp.program().cuts()) cuts.emplace(cut->hash(), cut);
    solutions.push_back(lp.program().support());
  };
  ASSERT_TRUE(
      LpBound(bench.model, {.most_root_rounds = 20, .filters = false, .on_solution = collect}).propagate());
  CutTags tags(150);
  std::size_t violated = 0;
  CutPool pool;
  for (const SupportGraph& support : solutions) {
    if (!subtour_cuts(support).empty()) continue;
    std::set<std::uint64_t> expected;
    for (const auto& [hash, cut] : cuts) {
      pool.add(cut);
      if (support.violation(*cut, tags) > 0.02) expected.insert(hash);
    }
    std::vector<SharedCut> near;
    std::set<std::uint64_t> found;
    for (const Cut& cut : pool.take_violated(support, tags, near)) found.insert(cut.hash());
    EXPECT_EQ(found, expected);
    violated += found.size();
  }
  EXPECT_GT(violated, 10U);
}

TEST(SharedSets, MeasureASetOnceForAllItsUsers) {
  FractionalPoint point(5);
  point.add_cycle({0, 1, 2, 3, 4}, 1);
  const SupportGraph support = point.support();
  SharedSets sets;
  const int set = sets.share(std::array{0, 1, 3});
  EXPECT_EQ(sets.share(std::array{0, 1, 3}), set);
  sets.release(set);
  const int other = sets.share(std::array{1, 2});
  sets.turn_to(support);
  EXPECT_EQ(sets.slack(set) + sets.slack(set), 2);
  EXPECT_EQ(sets.slack(other), 0);
  EXPECT_EQ(sets.ticks(), 5);
}

TEST(CutExchange, HandsEachCutOnceToEachOtherThread) {
  const std::vector cuts = {std::make_shared<const Cut>()};
  CutExchange exchange(3);
  EXPECT_TRUE(exchange.trade(0, cuts).empty());
  EXPECT_EQ(exchange.trade(1, {}), cuts);
  EXPECT_EQ(exchange.trade(2, {}), cuts);
  for (const int thread : {0, 1, 2}) EXPECT_TRUE(exchange.trade(thread, {}).empty());
}

}  // namespace
}  // namespace tspcp
