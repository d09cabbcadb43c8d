// The layered graph: its pieces, copies and hops, its propagation, and rows on its levels.
#include "tests/app/verifier/made_up.h"

namespace tspcp::verifier {
namespace {

// Each arc takes 10, and stop 1 closes for a while. The horizon is 90.
Instance split_day(Time first_closes = 20) {
  Instance instance = timed_alike(4, 10);
  instance.windows[1] = {{0, first_closes}, {50, 60}};
  return instance;
}

const std::string kWholeDays = "pieces 0,0,0,0 100,100,100,100\n";
// The copies 1 and 2 are the pieces of node 1.
const std::string kOnePhase = kWholeDays + "phases 0 100 1,0,0,100,1,1,0,100,2,0,0,100,3,0,0,100";
// Each of the nodes 2 and 3 has a copy before the first piece of node 1, one that is free, and one after the
// second.
const std::string kThreePhases =
    kOnePhase +
    "\nphases 0,50 20,100 1,0,0,20,1,1,50,100,2,0,0,20,2,0,0,100,2,0,50,100,3,0,0,20,3,0,0,100,3,0,50,100";

Span span_of_copy(const Replayed& replayed, int number) {
  for (int place = 1; place < replayed->copies.end(); ++place) {
    if (replayed->levels.back().of[place] == number && replayed->copies.has(place))
      return replayed->copies.places[place].span;
  }
  return {};
}

bool has_hop(const Replayed& replayed, int tail, int head) {
  const List<int>& number = replayed->levels.back().of;
  return std::ranges::any_of(replayed->copies.links, [&](const Link& hop) {
    return number[hop.tail] == tail && number[hop.head] == head;
  });
}

TEST(VerifierLayers, EachPeriodHoldsTheSpanOfItsNode) {
  const std::string too_short = "a period does not hold the span of its node";
  EXPECT_EQ(outcome_of(split_day(), "pieces 20,10,10,10 90,60,80,80"), "open");
  EXPECT_EQ(outcome_of(split_day(), "pieces 21,10,10,10 90,60,80,80"), too_short);
  EXPECT_EQ(outcome_of(split_day(), "pieces 20,11,10,10 90,60,80,80"), too_short);
  EXPECT_EQ(outcome_of(split_day(), "pieces 20,10,10,10 89,60,80,80"), too_short);
  EXPECT_EQ(outcome_of(split_day(), "pieces 20,10,10,10 90,60,80,79"), too_short);
  EXPECT_EQ(outcome_of(split_day(), "pieces 0,0,0 100,100,100"), "there is not one period for each node");
  EXPECT_EQ(outcome_of(split_day(), kWholeDays + "pieces 0,0,0,0 100,100,100,100"),
            "the pieces have been given already");
  EXPECT_EQ(outcome_of(split_day(), "phases 0 100 ."), "the pieces have not been given");
}

TEST(VerifierLayers, PiecesAreThePartsOfTheWindowsWithinThePeriod) {
  using Spans = std::vector<Span>;
  const auto pieces_of_first = [](const Instance& instance, const std::string& line) {
    const Replayed replayed(instance, line);
    return Spans(replayed->pieces[1].begin(), replayed->pieces[1].end());
  };
  EXPECT_EQ(pieces_of_first(split_day(), "pieces 0,5,0,0 100,70,100,100"), (Spans{{5, 20}, {50, 60}}));
  EXPECT_EQ(pieces_of_first(split_day(9), "pieces 0,9,0,0 100,70,100,100"), (Spans{{9, 9}, {50, 60}}));
  EXPECT_EQ(pieces_of_first(split_day(9), "pieces 0,10,0,0 100,70,100,100"), (Spans{{50, 60}}));
}

TEST(VerifierLayers, PhasesHoldEachPieceAndTheMomentsBefore) {
  const auto why = [](const std::string& lines) { return outcome_of(split_day(), lines); };
  EXPECT_EQ(why(kOnePhase), "open");
  EXPECT_EQ(why(kWholeDays + "phases 1 100 ."), "a piece lies in no phase");
  EXPECT_EQ(why(kWholeDays + "phases 0 99 ."), "a piece lies in no phase");
  EXPECT_EQ(why(kWholeDays + "phases 0,0 100 ."), "the moments do not rise");
  EXPECT_EQ(why(kWholeDays + "phases 0 101,100 ."), "the moments do not rise");
  EXPECT_EQ(why(kOnePhase + "\nphases -1 100 ."), "a moment of the level before is missing");
  EXPECT_EQ(why(kOnePhase + "\nphases 0 101 ."), "a moment of the level before is missing");
}

TEST(VerifierLayers, EachCopyThatIsLeftHasOneNumber) {
  const std::string without_first = kWholeDays + "phases 0 100 1,1,0,100,2,0,0,100,3,0,0,100";
  EXPECT_EQ(outcome_of(split_day(9), without_first), "open");
  EXPECT_EQ(outcome_of(split_day(10), without_first), "a copy has no number");
  EXPECT_EQ(outcome_of(split_day(9), kOnePhase), "open");
  EXPECT_EQ(outcome_of(split_day(), kOnePhase + ",2,0,0,100"), "a copy is named twice");
  EXPECT_EQ(outcome_of(split_day(), kOnePhase + ",4,0,0,100"), "a copy is not of a node from 1 on");
  EXPECT_EQ(outcome_of(split_day(), kOnePhase + ",2"), "the list does not have four numbers for each copy");
}

TEST(VerifierLayers, HopsHandOnThePhase) {
  const Replayed layers(split_day(), kThreePhases);
  EXPECT_TRUE(has_hop(layers, 0, 3) && has_hop(layers, 3, 1) && has_hop(layers, 1, 7) &&
              has_hop(layers, 7, 0));
  EXPECT_TRUE(has_hop(layers, 0, 4) && has_hop(layers, 4, 2) && has_hop(layers, 2, 8) &&
              has_hop(layers, 8, 0));
  EXPECT_FALSE(has_hop(layers, 0, 5) || has_hop(layers, 2, 7) || has_hop(layers, 1, 8));
  EXPECT_FALSE(has_hop(layers, 3, 0) || has_hop(layers, 4, 1) || has_hop(layers, 3, 7));
}

TEST(VerifierLayers, StartsAreSettledFromBothSides) {
  const Replayed layers(split_day(), kThreePhases);
  EXPECT_EQ(span_of_copy(layers, 3), (Span{10, 10}));
  EXPECT_EQ(span_of_copy(layers, 5), (Span{60, 80}));
  const std::string earlier = kOnePhase + "\nphases 0 19,100 1,0,0,19,1,1,0,100,2,0,0,100,3,0,0,100";
  EXPECT_EQ(outcome_of(split_day(19), earlier), "open");
  EXPECT_EQ(outcome_of(split_day(20), kOnePhase + "\nphases 0 20,100 1,0,0,20,1,1,0,100,2,0,0,100,3,0,0,100"),
            "a copy has no number");
}

TEST(VerifierLayers, NoTourWaitsWithoutNeed) {
  EXPECT_FALSE(has_hop(Replayed(split_day(10), kOnePhase), 0, 2));
  EXPECT_TRUE(has_hop(Replayed(split_day(9), kOnePhase), 0, 2));
}

TEST(VerifierLayers, NodesAndCopiesNarrowEachOther) {
  EXPECT_EQ(Replayed(split_day(), kOnePhase + "\nsplit visit 1 1")->l(1), 20);
  const Replayed afternoon(split_day(), kOnePhase + "\nother visit 1 1");
  EXPECT_EQ(afternoon->e(1), 50);
  EXPECT_FALSE(afternoon.has(0, 1));
  EXPECT_FALSE(has_hop(Replayed(split_day(), kOnePhase + "\nother arc 2 3"), 3, 4));
  EXPECT_TRUE(span_of_copy(Replayed(split_day(), kOnePhase + "\nsplit arc 0 1"), 2).empty());
  EXPECT_TRUE(
      span_of_copy(
          Replayed(split_day(), kOnePhase + "\nsplit order 2 1\nsplit order 3 1\nmeasure\nsplit order 2 3"),
          1)
          .empty());
  EXPECT_TRUE(has_hop(Replayed(split_day(20), kOnePhase), 3, 1));
  EXPECT_FALSE(has_hop(Replayed(split_day(19), kOnePhase), 3, 1));
}

TEST(VerifierLayers, AnEarlierLevelSpeaksOfDescendants) {
  const Replayed without(split_day(), kThreePhases + "\nother visit 1 2");
  for (int copy = 1; copy <= 8; ++copy) EXPECT_EQ(span_of_copy(without, copy).empty(), copy == 2);
  const std::string lacks_parent = "\nphases 0,50 100 1,0,0,100,2,0,0,100,3,0,0,100";
  EXPECT_EQ(outcome_of(split_day(), kOnePhase + "\nother visit 1 2" + lacks_parent), "open");
  EXPECT_EQ(outcome_of(split_day(), kOnePhase + lacks_parent), "a copy has no number");

  Instance instance = split_day();
  set_weights(instance.costs, kEveryStop, 2, 14);
  EXPECT_TRUE(proves_just(instance, kOnArcs, 44, kThreePhases + "\nduals 1 1 0,0,0,4,0 . .\nclose"));
  EXPECT_TRUE(proves_just(instance, kOnArcs, 44, kThreePhases + "\nduals 2 1 0,0,0,4,4,4,0,0,0 . .\nclose"));
  EXPECT_TRUE(proves_just(instance, kOnArcs, 44, kThreePhases + "\nduals 0 1 0,0,4,0 . .\nclose"));
}

TEST(VerifierLayers, RowsAreOfOneLevelButForPeriods) {
  const auto why = [](const std::string& lines) { return outcome_of(split_day(), kOnePhase + "\n" + lines); };
  EXPECT_EQ(why("fan 0 1 1 2\nduals 1 1 0,0,0,0,0 0 1"), "open");
  EXPECT_EQ(why("fan 0 1 1 2\nduals 0 1 0,0,0,0 0 1"), "a row is of another level");
  EXPECT_EQ(why("fan 0 0 1 2\nduals 1 1 0,0,0,0,0 0 1"), "a row is of another level");
  EXPECT_EQ(why("period 0 100 0 100 1\nduals 1 1 0,0,0,0,0 0 1"), "open");
  EXPECT_EQ(why("fan 0 2 1 2"), "a stop, node, port, copy or level is out of range");
}

TEST(VerifierLayers, ConditionsSpeakOfTheCopiesThatAreLeft) {
  const auto why = [](const std::string& lines) { return outcome_of(split_day(), kOnePhase + "\n" + lines); };
  const std::string no_rule = "no rule shows that a tour crosses so often";
  EXPECT_EQ(why("exit 0 1 1-2 1 0"), "open");
  EXPECT_NE(why("exit 0 1 1 1 0"), "open");
  EXPECT_EQ(why("other visit 1 2\nexit 0 1 1 1 0"), "open");
  EXPECT_EQ(why("crossing 0 1 1 0,3 1-2,4 0,1"), "open");
  EXPECT_EQ(why("crossing 0 1 2 0,3 1-2,4 0,1"), no_rule);
  EXPECT_EQ(why("crossing 0 1 1 0,2-3 1,4 0,1"), no_rule);
  EXPECT_EQ(why("crossing 0 1 1 0,3 1-2,4 ."), no_rule);
  for (const Time close : {59, 60}) {
    Instance instance = split_day();
    instance.windows[2] = {{0, close}};
    EXPECT_EQ(outcome_of(instance, kOnePhase + "\nlate 0 1 2 2"),
              close == 59 ? "open" : "the path is in time");
    EXPECT_EQ(outcome_of(instance, kOnePhase + "\nlate 0 1 1-2 2"), "the path is in time");
  }
}

}  // namespace
}  // namespace tspcp::verifier
