// The step `labels` and its tolls.
#include <random>

#include "tests/app/verifier/made_up.h"

namespace tspcp::verifier {
namespace {

// Whether labels prove the bound and no more, from either side and whatever their reach.
testing::AssertionResult labels_prove_just(const Instance& instance, Cost bound, const std::string& rows = "",
                                           const std::string& uses = ". .", int most_reach = 40) {
  const int nodes = instance.size() + (instance.closed() ? 0 : 1);
  for (const std::string side : {"forward ", "backward "}) {
    for (int reach = -1; reach <= most_reach; ++reach) {
      std::string cases = rows;
      cases += "labels " + side + std::to_string(reach) + " 1 " + with_commas(std::vector<int>(nodes)) + " " +
               uses;
      testing::AssertionResult result = proves_just(instance, kOnArcs, bound, cases + "\nclose");
      if (!result) return result << " with " << cases;
    }
  }
  return testing::AssertionSuccess();
}

// The tour 0, 1, 2, ... costs 1 for each arc, and any other arc costs 10.
Instance cheap_ring(int size) {
  Instance instance = all_alike(size);
  for (int stop = 0; stop < size; ++stop) set_weights(instance.costs, stop, (stop + 1) % size, 1);
  return instance;
}

// What the tour 0, 1, 2, ... pays in each way, before it is let off anything, for one crossing with λ = 3.
std::array<Cost, 2> tolls_on_ring(const Instance& instance, const std::string& crossing) {
  const Replayed replayed(instance, "crossing 0 0 " + crossing);
  Prices prices{.uses = {{3, replayed->rows.at(0).get()}}};
  std::array<Cost, 2> paid = {};
  for (const Toll& toll : find_tolls(replayed.state, prices, 100)) {
    Bits before{instance.size() + 1};
    for (int tail = 0; tail < instance.size(); ++tail) {
      before.add(tail);
      if (!toll.tails.has(tail) || !toll.heads.has(tail + 1) || !toll.is_due(before)) continue;
      paid = {paid[0] + toll.amount[0], paid[1] + toll.amount[1]};
    }
  }
  return paid;
}

TEST(VerifierLabels, ProveTheOptimumAndNoMore) {
  EXPECT_TRUE(labels_prove_just(two_triangles(), 24));
  Instance path = two_triangles();
  path.end = kAnyNode;
  EXPECT_TRUE(labels_prove_just(path, 14));
}

TEST(VerifierLabels, KeepToTheOrderAndTheWindows) {
  Instance instance = cheap_ring(5);
  instance.precedences = {{3, 2}};
  EXPECT_TRUE(labels_prove_just(instance, 32, "", ". .", 60));
  for (const Time close : {29, 30}) {
    instance = timed_alike(5, 10, {{3, {0, close}}});
    instance.costs = cheap_ring(5).costs;
    EXPECT_TRUE(labels_prove_just(instance, close == 30 ? 5 : 32, "measure\n", ". .", 60));
    EXPECT_TRUE(labels_prove_just(instance, close == 30 ? 5 : 32, "", ". .", 60));
  }
}

TEST(VerifierLabels, KeepToFixedEdges) {
  for (const Arc edge : {Arc{1, 3}, {0, 2}, {3, 0}}) {
    Instance instance = cheap_ring(5);
    instance.fixed_edges = {edge};
    EXPECT_TRUE(labels_prove_just(instance, 32, "", ". .", 60));
  }
}

TEST(VerifierLabels, ACheaperLabelDoesNotDominateOneThatIsSooner) {
  for (const Time slow : {11, 10}) {
    // Through 1 and then 2 is cheaper than the other way round, but may be too late for 5.
    Instance instance = timed_alike(6, 10, {{5, {0, 50}}});
    instance.costs = cheap_ring(6).costs;
    for (const Arc arc : {Arc{0, 2}, {2, 1}, {1, 3}}) set_weights(instance.costs, arc.from, arc.to, 2);
    set_weights(*instance.times, 1, 2, slow);
    EXPECT_TRUE(labels_prove_just(instance, slow == 11 ? 9 : 6));
  }
}

TEST(VerifierLabels, NeedAFullProblemAScaleAndPlainSplits) {
  const std::string labels = "labels forward 0 1 0,0,0,0,0 . .",
                    above = "there is a `split visit` or `split count` above";
  EXPECT_EQ(outcome_of(timeless(5), "split arc 1 2\nother order 3 4\n" + labels, 50), "closed");
  EXPECT_EQ(outcome_of(timeless(5), "split visit 0 1\n" + labels, 50), above);
  EXPECT_EQ(outcome_of(timeless(5), "other count 0 0 1 1 2\n" + labels, 50), above);
  EXPECT_EQ(outcome_of(timeless(5), "labels forward 0 0 0,0,0,0,0 . .", 50), "the scale is below 1");
  EXPECT_EQ(outcome_of(timeless(5), labels, 50, kOnEdges), "this needs the directed graph");
  Instance instance = all_alike(5);
  set_skip_cost(instance, 1, 99);
  EXPECT_EQ(outcome_of(instance, labels, 50), "this needs a full problem");
}

// In each of these the best tour pays all that it may, so that a toll too many would lose it.
TEST(VerifierTolls, ByTheLastExitAndTheFirstEntry) {
  Instance instance = cheap_ring(7);
  instance.precedences = {{1, 2}, {5, 6}};
  for (const std::string crossing : {"1 2,4,6 0-1,3,5 .", "1 2,4,6 0,3,5 .", "1 0,2,4 1,3,5 ."}) {
    EXPECT_EQ(tolls_on_ring(instance, crossing), (std::array<Cost, 2>{6, 6})) << crossing;
    EXPECT_TRUE(labels_prove_just(instance, 7, "crossing 0 0 " + crossing + "\n", "0 3"));
  }
}

TEST(VerifierTolls, ByStretches) {
  Instance instance = cheap_ring(9);
  instance.precedences = {{1, 4}, {4, 5}, {5, 6}};
  const std::string crossing = "2 1,3,5,7 2,4,6,8 1,4,5,6";
  EXPECT_EQ(tolls_on_ring(instance, crossing), (std::array<Cost, 2>{6, 6}));
  EXPECT_TRUE(labels_prove_just(instance, 9, "crossing 0 0 " + crossing + "\n", "0 3"));
  EXPECT_EQ(tolls_on_ring(instance, "2 1-3,5,7 2,4,6,8 1,4,5,6"), (std::array<Cost, 2>{0, 0}));
}

TEST(VerifierTolls, ForADemandOfTwoEachWalkIsLetOffOnce) {
  Instance instance = cheap_ring(8);
  instance.precedences = {{1, 2}, {2, 3}};
  const std::string crossing = "2 1,3,5,7 0,2,4,6 .";
  EXPECT_EQ(tolls_on_ring(instance, crossing), (std::array<Cost, 2>{9, 9}));
  EXPECT_TRUE(labels_prove_just(instance, 8, "crossing 0 0 " + crossing + "\n", "0 3"));

  const Replayed replayed(instance, "crossing 0 0 " + crossing);
  Prices prices;
  for (int multiplier = 1; multiplier <= 65; ++multiplier)
    prices.uses.emplace_back(multiplier, replayed->rows.at(0).get());
  const List<Toll> tolls = find_tolls(replayed.state, prices, 100);
  ASSERT_EQ(tolls.size(), 64);
  EXPECT_EQ(tolls.back().amount[0], 2);
  EXPECT_EQ(tolls.back().let_off, std::uint64_t{1} << 63);
}

TEST(VerifierLabels, AgreeWithTryingEveryTour) {
  std::mt19937 random(1);
  const auto draw = [&](int count) { return static_cast<int>(random() % count); };
  int feasible = 0;
  for (int trial = 0; trial < 60; ++trial) {
    constexpr int kSize = 7;
    Instance instance = timed_alike(kSize, 0);
    for (int u = 0; u < kSize; ++u) {
      for (int v = 0; v < kSize; ++v)
        set_weights(instance.costs, u, v, draw(5)), set_weights(*instance.times, u, v, draw(9));
      const Time open = u == 0 ? 0 : draw(15);
      if (draw(2) == 0) instance.windows[u] = {{open, open + draw(9)}, {open + 12, open + 30}};
    }
    instance.precedences = {{1, 2}, {2, 3}};
    if (draw(2) == 0) instance.fixed_edges = {{draw(4), 4 + draw(3)}};
    std::optional<Exact> best;
    bytes_left = 1 << 30;
    for_each_round(kSize, [&](const std::vector<int>& tour) {
      Exact value;
      if (price_tour(instance, {tour.begin(), tour.end()}, value) == nullptr) keep_least(best, value);
    });
    if (!best) continue;
    ++feasible;
    const std::string rows =
        "crossing 0 0 1 4-5 0-3,6 .\ncrossing 1 0 1 1,4-5 2,6 1,2\ncrossing 2 0 2 1,3,6 0,2,4-5 .\n";
    EXPECT_TRUE(labels_prove_just(instance, best->to_64_bits(), rows,
                                  "0,1,2 " + with_commas(std::array{draw(3), draw(3), draw(3)}), 12))
        << trial;
  }
  EXPECT_GT(feasible, 30);
}

}  // namespace
}  // namespace tspcp::verifier
