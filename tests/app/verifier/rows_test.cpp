// Each kind of row: its conditions, its limit and its weights.
#include "tests/app/verifier/made_up.h"

namespace tspcp::verifier {
namespace {

const std::string kLimitTooLow = "the limit is lower than its rule gives";
const std::string kNotParted = "the set does not hold one of two clusters and leave out the other";
const std::string kNoRule = "no rule shows that a tour crosses so often";

// Whether the row is accepted with this limit and not with a lower one, and some tour meets it exactly.
testing::AssertionResult is_tight_row(int size, bool directed, const std::string& keyword, int limit,
                                      const std::string& rest) {
  const auto line = [&](int stated) { return keyword + " 0 " + std::to_string(stated) + " " + rest; };
  const Replayed row(all_alike(size), line(limit), kNoTour, directed);
  if (row.outcome != "open") return testing::AssertionFailure() << row.outcome;
  if (outcome_of(all_alike(size), line(limit - 1), kNoTour, directed) != kLimitTooLow) {
    return testing::AssertionFailure() << "a lower limit is accepted";
  }
  std::vector<std::vector<Cost>> weights(size, std::vector<Cost>(size));
  for (int u = 0; u < size; ++u) {
    for (int v = 0; v < size; ++v) weights[u][v] = u == v ? 0 : row.weight(u, v);
  }
  Cost most = -kInfinity;
  for_each_round(size, [&](const std::vector<int>& tour) {
    Cost sum = 0;
    for (int at = 0; at < size; ++at) sum += weights[tour[at]][tour[(at + 1) % size]];
    most = std::max(most, sum);
  });
  return most == row.limit() ? testing::AssertionSuccess()
                             : testing::AssertionFailure() << "a tour has " << most;
}

std::string outcome_on_edges(int size, const std::string& line) {
  return outcome_of(all_alike(size), line, kNoTour, kOnEdges);
}

// The stops 1 and 2 form a group, and 3 may be skipped.
Instance with_choices() {
  Instance instance = all_alike(7);
  instance.groups = {{1, 2}};
  set_skip_cost(instance, 3, 5);
  return instance;
}

Instance with_chain(int size, int length) {
  Instance instance = all_alike(size);
  for (int stop = 1; stop < length; ++stop) instance.precedences.push_back({stop, stop + 1});
  return instance;
}

TEST(VerifierRows, Subtour) {
  EXPECT_TRUE(is_tight_row(6, kOnEdges, "subtour", 2, "0,2-3"));
  EXPECT_TRUE(is_tight_row(6, kOnEdges, "subtour", 4, "1-5"));
  EXPECT_EQ(outcome_on_edges(6, "subtour 0 5 0-5"), "a set is empty or has all ports");
  EXPECT_EQ(outcome_on_edges(6, "subtour 0 -1 ."), "a set is empty or has all ports");
}

TEST(VerifierRows, TwinsComeOffTheLimit) {
  EXPECT_TRUE(is_tight_row(5, kOnArcs, "subtour", 5, "0-5"));
  EXPECT_TRUE(is_tight_row(5, kOnArcs, "subtour", 3, "3-6"));
  const Replayed row(all_alike(5), "subtour 0 3 3-6");
  EXPECT_EQ(row.limit(), 2);
  EXPECT_EQ(row.weight(1, 3), 1);
  EXPECT_EQ(row.weight(3, 1), 0);
}

TEST(VerifierRows, Parity) {
  EXPECT_TRUE(is_tight_row(7, kOnEdges, "parity", 4, "0-2 0,3 1,4 2,5"));
  EXPECT_TRUE(is_tight_row(5, kOnArcs, "parity", 4, "1-2,4 0-1 2-3 4-5"));
  EXPECT_EQ(outcome_on_edges(6, "parity 0 99 0-2 0-5"), "a set is empty or has all ports");
  const Replayed row(all_alike(7), "parity 0 6 0-2 0-1,3 0-1,4 3-4 3-4", kNoTour, kOnEdges);
  EXPECT_EQ(row.weight(0, 1), 2);
  EXPECT_EQ(row.weight(0, 2), 1);
  EXPECT_EQ(row.weight(0, 3), 1);
  EXPECT_EQ(row.weight(2, 3), 0);
  EXPECT_EQ(row.weight(3, 4), 1);
  EXPECT_EQ(row.weight(0, 6), 0);
}

TEST(VerifierRows, Star) {
  EXPECT_TRUE(is_tight_row(7, kOnEdges, "star", 4, "1 0-2 1 0,3 1 1,4 1 2,5"));
  EXPECT_TRUE(is_tight_row(9, kOnEdges, "star", 11, "2 0-5 0-2 1 0,3,6 1 1,4,7 1 2,5,8"));
  EXPECT_TRUE(is_tight_row(7, kOnEdges, "star", 9, "2 0-2,6 0-2 2 0,3 2 1,4 1 2,5-6"));
  EXPECT_TRUE(is_tight_row(6, kOnArcs, "star", 13, "1 0-5 1 0-1,6-7 1 2-3,8-9 1 4-5,10-11"));
  const auto why = [](const std::string& rest) { return outcome_on_edges(9, "star 0 99 " + rest); };
  EXPECT_EQ(why("2 0-2,6 0-2 1 0,3 2 1,4 1 2,5-6"), "a tooth weighs less than a step between its heights");
  EXPECT_EQ(why("1 0-2 0 0,3"), "a tooth weighs less than a step between its heights");
  EXPECT_EQ(why("0 1 0,3"), "a star needs a handle");
  EXPECT_EQ(why("2 0-2 0-3 2 0,4"), "the handles are not nested");
  EXPECT_EQ(why("1 0-2 1 0,3 1 1,4"), "the number of teeth is even");
  EXPECT_EQ(why("1 0-2 1 0,3 1 1,4 1 2,4"), "two teeth share a port");
  EXPECT_EQ(why("1 0-2 1 0-1"), "a tooth lacks the height 0 or h");
  EXPECT_EQ(why("2 0-3 0-2 2 3-4"), "a tooth lacks the height 0 or h");
  EXPECT_EQ(why("1 0-2 1 0-8"), "a set is empty or has all ports");
}

TEST(VerifierRows, Cycle) {
  EXPECT_TRUE(is_tight_row(5, kOnArcs, "cycle", 1, "out 1,0"));
  EXPECT_TRUE(is_tight_row(5, kOnArcs, "cycle", 3, "out 2,0,4,1"));
  EXPECT_TRUE(is_tight_row(6, kOnArcs, "cycle", 3, "in 2,0,4,1"));
  EXPECT_EQ(outcome_of(all_alike(4), "cycle 0 3 out 0,1,2,3"),
            "the list has fewer than two nodes, or all of them");
  EXPECT_EQ(outcome_of(all_alike(4), "cycle 0 3 out 1"), "the list has fewer than two nodes, or all of them");
  EXPECT_EQ(outcome_of(all_alike(4), "cycle 0 3 out 1,2,1"), "the list has a node twice");
  const Replayed out(all_alike(5), "cycle 0 3 out 1,2,3,4"), in(all_alike(5), "cycle 0 3 in 1,2,3,4");
  const Cost weights[5][5] = {
      {0, 0, 0, 0, 0}, {0, 0, 2, 2, 1}, {0, 1, 0, 1, 0}, {0, 0, 1, 0, 0}, {0, 0, 0, 1, 0}};
  for (const Link& arc : out->nodes.links) {
    EXPECT_EQ(out.weight(arc.tail, arc.head % 5), weights[arc.tail][arc.head % 5]);
    EXPECT_EQ(in.weight(arc.head % 5, arc.tail), weights[arc.tail][arc.head % 5]);
  }
}

TEST(VerifierRows, EachKindNeedsItsProblem) {
  for (const char* line : {"subtour 0 9 2-3", "parity 0 9 1", "star 0 9 1 1 1 1-2", "cycle 0 1 in 4,5",
                           "crossing 0 0 0 . . ."}) {
    EXPECT_EQ(outcome_of(all_alike(7), line), "open") << line;
    EXPECT_EQ(outcome_of(with_choices(), line), "this needs a full problem") << line;
  }
  for (const char* line :
       {"cycle 0 1 in 4,5", "crossing 0 0 0 . . .", "exit 0 0 1 1 0", "fan 0 0 1 2", "blossom 0 0 0 1 1,2",
        "late 0 0 0 0", "period 0 9 0 9 1", "pieces 0,0,0,0,0,0 0,0,0,0,0,0"}) {
    EXPECT_EQ(outcome_of(all_alike(6), line), "open") << line;
    EXPECT_EQ(outcome_on_edges(6, line), "this needs the directed graph") << line;
  }
}

TEST(VerifierRows, Exit) {
  const Replayed row(with_choices(), "exit 0 0 1-3 1 0");
  EXPECT_EQ(row.limit(), 0);
  EXPECT_EQ(row.weight(2, 3), 1);
  EXPECT_EQ(row.weight(2, 0), 0);
  EXPECT_EQ(row.weight(3, 0), -1);
  EXPECT_EQ(row.weight(4, 3), 0);
  EXPECT_EQ(outcome_of(with_choices(), "exit 0 0 1-2 3 1"), "open");
  EXPECT_EQ(outcome_of(with_choices(), "exit 0 0 1-2 1 3"), "the second cluster may be skipped");
  EXPECT_EQ(outcome_of(with_choices(), "split visit 0 3\nexit 0 0 1-2 1 3"), "open");
  EXPECT_EQ(outcome_of(with_choices(), "exit 0 0 0-3 1 0"), kNotParted);
  EXPECT_EQ(outcome_of(with_choices(), "exit 0 0 1,3 1 0"), kNotParted);
  EXPECT_EQ(outcome_of(with_choices(), "other visit 0 2\nexit 0 0 1,3 1 0"), "open");
}

TEST(VerifierRows, Fan) {
  const Replayed row(with_choices(), "fan 0 0 3 1");
  EXPECT_EQ(row.limit(), 0);
  EXPECT_EQ(row.weight(2, 3), 1);
  EXPECT_EQ(row.weight(3, 1), 0);
  EXPECT_EQ(row.weight(3, 0), -1);
  EXPECT_EQ(outcome_of(with_choices(), "fan 0 0 1-2 0"), "open");
  EXPECT_EQ(outcome_of(with_choices(), "fan 0 0 1-3 0"), "the set has two clusters");
  EXPECT_EQ(outcome_of(with_choices(), "fan 0 0 1 2"), "the set meets the cluster of the node");
}

TEST(VerifierRows, Blossom) {
  EXPECT_TRUE(is_tight_row(6, kOnArcs, "blossom 0", 1, "0-2 0,3,4,1,2,5"));
  EXPECT_EQ(Replayed(with_choices(), "blossom 0 0 0 1-2 1,0").weight(0, 2), 1);
  const auto why = [](const std::string& rest) {
    return outcome_of(with_choices(), "blossom 0 0 9 " + rest);
  };
  EXPECT_EQ(why("0-2 0,3,1,4,1,5"), "open");
  EXPECT_EQ(why("0-2 0,3,1,4,4,2"), "two pairs name the same clusters");
  EXPECT_EQ(why("0-2 0,3,1,4"), "the list is not an odd number of pairs");
  EXPECT_EQ(why("0-1 0,3,1,4,1,5"), kNotParted);
  EXPECT_EQ(why("0-3 0,3,1,4,1,5"), kNotParted);
}

TEST(VerifierRows, Late) {
  const auto closing_at = [](int stop, Time close) {
    Instance instance = timed_alike(6, 10, {{1, {20, 100}}, {stop, {0, close}}});
    set_skip_cost(instance, 5, 0);
    return instance;
  };
  const Replayed row(closing_at(3, 39), "late 0 0 1 2,3");
  EXPECT_EQ(row.limit(), 0);
  EXPECT_EQ(row.weight(1, 2), 1);
  EXPECT_EQ(row.weight(2, 3), 0);
  EXPECT_EQ(row.weight(2, 4), -1);
  EXPECT_EQ(row.weight(3, 4), 0);
  EXPECT_EQ(outcome_of(closing_at(3, 40), "late 0 0 1 2,3"), "the path is in time");
  EXPECT_EQ(outcome_of(closing_at(3, 40), "other arc 2 3\nlate 0 0 1 2,3"), "open");
  EXPECT_EQ(outcome_of(closing_at(0, 39), "late 0 0 1 2,0"), "open");
  EXPECT_EQ(outcome_of(closing_at(0, 40), "late 0 0 1 2,0"), "the path is in time");
  EXPECT_EQ(outcome_of(closing_at(0, 39), "late 0 0 0 1,2,0"), "open");
  EXPECT_EQ(outcome_of(closing_at(3, 9), "late 0 0 1 2,3,2"), "the path has a node twice, or passes the end");
  EXPECT_EQ(outcome_of(closing_at(3, 9), "late 0 0 1 0,3"), "the path has a node twice, or passes the end");
  EXPECT_EQ(outcome_of(closing_at(3, 9), "late 0 0 1 3,1"), "the path returns to the node of the set");
  EXPECT_EQ(outcome_of(closing_at(3, 9), "late 0 0 1 ."), "the path has no arc");
  EXPECT_EQ(outcome_of(with_choices(), "other arc 1 4\nlate 0 0 1-2 4"), "the set has two nodes");
}

TEST(VerifierRows, Period) {
  const auto weight = [](Window head, const std::string& period) {
    Instance instance = timeless(5, {{1, {10, 20}}, {2, head}});
    set_weights(*instance.times, 1, 2, 10);
    return Replayed(instance, "period 0 100 " + period).weight(1, 2);
  };
  EXPECT_EQ(weight({0, 100}, "15 25 1"), 5);
  EXPECT_EQ(weight({0, 100}, "16 25 1"), 4);
  EXPECT_EQ(weight({0, 100}, "15 24 1"), 4);
  EXPECT_EQ(weight({0, 29}, "15 24 1"), 5);
  EXPECT_EQ(weight({21, 100}, "16 25 1"), 5);
  EXPECT_EQ(weight({0, 100}, "50 60 1"), 0);
  EXPECT_EQ(weight({48, 100}, "0 100 7"), 4);
  EXPECT_EQ(weight({47, 100}, "0 100 7"), 3);
  EXPECT_EQ(outcome_of(timeless(5), "period 0 0 10 10 7"), "open");
  EXPECT_EQ(outcome_of(timeless(5), "period 0 2 10 30 7"), "open");
  EXPECT_EQ(outcome_of(timeless(5), "period 0 2 10 31 7"), kLimitTooLow);
  EXPECT_EQ(outcome_of(timeless(5), "period 0 2 10 9 7"), "the period is empty, or its unit is below 1");
  EXPECT_EQ(outcome_of(timeless(5), "period 0 2 10 10 0"), "the period is empty, or its unit is below 1");
}

TEST(VerifierRows, APeriodIsWorkedOutAnewFromTheState) {
  Instance instance = timeless(6, {{1, {10, 20}}, {3, {0, 12}}});
  set_weights(*instance.times, 1, 2, 10);
  EXPECT_EQ(Replayed(instance, "period 0 10 10 20 1").weight(1, 2), 0);
  instance.windows[3] = {{0, 22}};
  EXPECT_EQ(Replayed(instance, "period 0 10 10 20 1\nsplit order 2 3").weight(1, 2), 8);
}

TEST(VerifierCrossings, NeedNoRuleForNoDemand) {
  const Replayed row(all_alike(5), "crossing 0 0 -1 0-1 0,2 .");
  EXPECT_EQ(row.limit(), 1);
  EXPECT_EQ(row.weight(0, 2), -1);
  EXPECT_EQ(row.weight(1, 0), -1);
  EXPECT_EQ(row.weight(2, 1), 0);
  EXPECT_EQ(outcome_of(all_alike(5), "crossing 0 0 0 1 2 1,2"), "open");
  EXPECT_EQ(outcome_of(all_alike(5), "crossing 0 0 0 1 2 ."), "open");
  EXPECT_EQ(outcome_of(all_alike(5), "crossing 0 0 1 1 2 ."), kNoRule);
}

TEST(VerifierCrossings, LastExit) {
  EXPECT_EQ(outcome_of(with_chain(5, 2), "crossing 0 0 1 2 0,3-4 ."), "open");
  EXPECT_EQ(outcome_of(with_chain(5, 2), "crossing 0 0 2 2 0,3-4 ."), kNoRule);
  EXPECT_EQ(outcome_of(with_chain(5, 2), "crossing 0 0 1 2 3-4 ."), kNoRule);
  EXPECT_EQ(outcome_of(with_chain(5, 2), "crossing 0 0 1 1 0,3-4 ."), kNoRule);
  EXPECT_EQ(outcome_of(all_alike(5), "crossing 0 0 1 2 0,3-4 ."), kNoRule);
  EXPECT_EQ(outcome_of(all_alike(5), "crossing 0 0 1 1-2 0,3-4 ."), "open");
  EXPECT_EQ(outcome_of(all_alike(5), "crossing 0 0 1 . 0-4 ."), kNoRule);
}

TEST(VerifierCrossings, FirstEntry) {
  EXPECT_EQ(outcome_of(with_chain(5, 2), "crossing 0 0 1 0,3-4 1 ."), "open");
  EXPECT_EQ(outcome_of(with_chain(5, 2), "crossing 0 0 2 0,3-4 1 ."), kNoRule);
  EXPECT_EQ(outcome_of(with_chain(5, 2), "crossing 0 0 1 3-4 1 ."), kNoRule);
  EXPECT_EQ(outcome_of(with_chain(5, 2), "crossing 0 0 1 0,3-4 2 ."), kNoRule);
  EXPECT_EQ(outcome_of(all_alike(5), "crossing 0 0 1 0-4 . ."), kNoRule);
}

TEST(VerifierCrossings, TheSecondViewServesToo) {
  EXPECT_EQ(outcome_of(with_chain(5, 2), "crossing 0 0 2 0-1,3-4 1-2 ."), "open");
  EXPECT_EQ(outcome_of(with_chain(5, 2), "crossing 0 0 3 0-1,3-4 1-2 ."), kNoRule);
  EXPECT_EQ(outcome_of(all_alike(5), "crossing 0 0 2 0-1,3-4 1-2 ."), kNoRule);
}

TEST(VerifierCrossings, Stretches) {
  const auto why = [](const std::string& rest) {
    return outcome_of(with_chain(6, 4), "crossing 0 0 " + rest);
  };
  EXPECT_EQ(why("2 1,3,5 2,4 1,2,3,4"), "open");
  EXPECT_EQ(why("3 1,3,5 2,4 1,2,3,4"), kNoRule);
  EXPECT_EQ(why("3 0,2,4 0-1,3,5 0,1,2,3,4,0"), "open");
  EXPECT_EQ(why("2 1,3 2,4 1,2,3,4"), kNoRule);
  EXPECT_EQ(why("2 1,5 2-4 1,2,3,4"), kNoRule);
  EXPECT_EQ(why("2 1,3-5 2 1,2,3,4"), kNoRule);
  EXPECT_EQ(why("2 1,3,5 2,4 3,4,1,2"), kNoRule);
  EXPECT_EQ(why("2 1,5 2 1,2,1,2"), kNoRule);
  EXPECT_EQ(why("1 2,5 1 2,1"), kNoRule);
  EXPECT_EQ(why("1 1,5 2 1,2,3"), "the list is not one of pairs");
}

TEST(VerifierCrossings, ANodeLiesBetweenOnlyIfThereIsTime) {
  for (const Time close : {69, 70}) {
    Instance instance = timed_alike(6, 10, {{1, {50, 100}}, {2, {0, close}}});
    instance.precedences = {{1, 2}};
    EXPECT_EQ(outcome_of(instance, "measure\ncrossing 0 0 1 1 2 1,2"), close == 69 ? "open" : kNoRule);
  }
}

TEST(VerifierCrossings, Block) {
  const auto why = [](Window third, Window fourth, const std::string& rest = "2 1-2 0,3-5 .") {
    return outcome_of(timed_alike(6, 10, {{1, {20, 40}}, {2, {20, 40}}, {3, third}, {4, fourth}}),
                      "crossing 0 0 " + rest);
  };
  // The block is left no sooner than 40, and entered no later than 30.
  EXPECT_EQ(why({21, 39}, {0, 100}), "open");
  EXPECT_EQ(why({21, 39}, {0, 100}, "2 0,3-5 1-2 ."), "open");
  EXPECT_EQ(why({21, 39}, {0, 100}, "3 1-2 0,3-5 ."), kNoRule);
  EXPECT_EQ(why({21, 39}, {0, 100}, "2 1-2 0,3-4 ."), kNoRule);
  EXPECT_EQ(why({21, 39}, {0, 100}, "2 . 0-5 ."), kNoRule);
  EXPECT_EQ(why({20, 39}, {0, 100}), kNoRule);
  EXPECT_EQ(why({21, 40}, {0, 100}), kNoRule);
  EXPECT_EQ(why({11, 39}, {11, 39}), "open");
  EXPECT_EQ(why({10, 39}, {11, 39}), kNoRule);
  EXPECT_EQ(why({21, 49}, {21, 49}), "open");
  EXPECT_EQ(why({21, 49}, {21, 50}), kNoRule);
  EXPECT_EQ(outcome_of(with_chain(5, 3), "crossing 0 0 2 1,3 0,2,4 ."), "open");
  EXPECT_EQ(outcome_of(with_chain(5, 2), "crossing 0 0 2 1,3 0,2,4 ."), kNoRule);
  EXPECT_EQ(outcome_of(all_alike(5), "crossing 0 0 2 1,3 0,2,4 ."), kNoRule);
}

}  // namespace
}  // namespace tspcp::verifier
