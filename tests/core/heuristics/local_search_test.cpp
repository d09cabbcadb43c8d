#include <gtest/gtest.h>

#include "core/heuristics/lin_kernighan.h"
#include "core/heuristics/or_opt.h"
#include "core/heuristics/repair.h"
#include "core/problem/schedule/resource.h"
#include "tests/support/brute_force.h"
#include "tests/support/seeded_instances.h"

namespace tspcp {
namespace {

// Starts from the nodes in file order.
LinKernighan lin_kernighan_on(const Circuit& circuit) {
  const PortCosts costs(circuit);
  Tour start(circuit.size());
  std::iota(start.begin(), start.end(), 0);
  return {costs, Candidates(costs, nearby_arcs(circuit, 6), 6), costs.to_ports(start), 1};
}

Cost value_or_infinity(const Circuit& circuit, const Tour& tour) {
  return checked_value(circuit, tour).value_or(kInfinity);
}

TEST(LinKernighan, NeverGetsWorseAndSaysWhenItImproves) {
  const Halt halt;
  for (const Kind kind : {Kind::kSymmetric, Kind::kDirected}) {
    const Circuit circuit(seeded_instance(kind, 120, 1), Objective::kCost);
    LinKernighan search = lin_kernighan_on(circuit);
    const Cost first = value_or_infinity(circuit, search.tour());
    search.descend(halt);
    Cost best = value_or_infinity(circuit, search.tour());
    EXPECT_LT(best, first / 2);
    for (int round = 0; round < 100; ++round) {
      const bool improved = search.kick(2, halt);
      const Cost value = value_or_infinity(circuit, search.tour());
      ASSERT_LE(value, best) << name_of(kind);
      ASSERT_EQ(improved, value < best) << name_of(kind);
      best = value;
    }
  }
}

TEST(LinKernighan, FindsTheOptimumOfSmallCircuits) {
  const Halt halt;
  for (int seed = 0; seed < 20; ++seed) {
    const Kind kind = seed % 2 == 0 ? Kind::kSymmetric : Kind::kDirected;
    const Circuit circuit(seeded_instance(kind, 7, seed), Objective::kCost);
    LinKernighan search = lin_kernighan_on(circuit);
    search.descend(halt);
    search.kick(300, halt);
    EXPECT_EQ(value_or_infinity(circuit, search.tour()), all_tours(circuit).front().value) << seed;
  }
}

TEST(GreedyTour, VisitsEveryNodeOnce) {
  for (const Kind kind : {Kind::kSymmetric, Kind::kDirected}) {
    const Circuit circuit(seeded_instance(kind, 60, 2), Objective::kCost);
    const PortCosts costs(circuit);
    const Tour tour = costs.to_tour(greedy_tour(costs, nearby_arcs(circuit, 3)));
    EXPECT_TRUE(checked_value(circuit, tour).has_value()) << name_of(kind);
  }
}

// Its moves keep to the rules, so an optimum may be out of their reach.
TEST(OrOpt, MostlyGetsFromTheWorstTourToTheOptimum) {
  const Halt halt;
  int optimal = 0;
  for (int seed = 0; seed < 30; ++seed) {
    const Circuit circuit(seeded_instance(seed % 3 == 0 ? Kind::kOrdered : Kind::kTimed, 7, seed, 2500),
                          seed % 3 == 1 ? Objective::kMakespan : Objective::kCost);
    const std::vector<PricedTour> tours = all_tours(circuit);
    Incumbent incumbent(circuit);
    ASSERT_TRUE(incumbent.offer(tours.back().tour));
    OrOpt(circuit, seed).improve(incumbent, 100'000, halt);
    const Cost value = value_or_infinity(circuit, incumbent.tour());
    EXPECT_LE(value, tours.back().value) << seed;
    optimal += value == tours.front().value ? 1 : 0;
  }
  EXPECT_GE(optimal, 25);
}

TEST(OrOpt, FindsItsOwnFirstTour) {
  const Halt halt;
  for (const Kind kind : {Kind::kOrdered, Kind::kTimed}) {
    const Circuit circuit(seeded_instance(kind, 40, 3), Objective::kCost);
    Incumbent incumbent(circuit);
    OrOpt(circuit, 1).improve(incumbent, 400'000, halt);
    ASSERT_TRUE(incumbent.value().has_value()) << name_of(kind);
    EXPECT_EQ(checked_value(circuit, incumbent.tour()), incumbent.value());
  }
}

TEST(Rebuilder, KeepsEveryNodeAndEveryPrecedence) {
  Random random(1);
  for (const Kind kind : {Kind::kSymmetric, Kind::kOrdered}) {
    Instance instance = seeded_instance(kind, 41, 1);
    for (int pickup = 1; kind == Kind::kSymmetric && pickup < 41; pickup += 2)
      instance.precedences.push_back({pickup, pickup + 1});
    const Circuit circuit(instance, Objective::kCost);
    Sequence sequence(circuit);
    const Cost first = sequence.cost();
    Rebuilder rebuilder(circuit, sequence.precedences(), PartialTour::Measure::kCost, random);
    for (int round = 0; round < 100; ++round) {
      const std::vector<int> near = {random.between(1, 40), random.between(1, 40)};
      rebuilder.ruin(sequence.nodes(), near);
      ASSERT_TRUE(rebuilder.recreate());
      sequence.assign(rebuilder.tour().order());
      ASSERT_EQ(checked_value(circuit, sequence.tour()), sequence.cost());
    }
    EXPECT_LT(sequence.cost(), first / 2) << name_of(kind);
  }
}

// With no shortcut through a third stop, a place that the starts rule out cannot be in time.
TEST(PartialTour, InsertsANodeExactlyIfSomePlaceIsInTime) {
  Random random(1);
  std::array<int, 2> outcomes{};
  for (int seed = 0; seed < 40; ++seed) {
    const Circuit circuit(seeded_instance(Kind::kTimed, 14, seed, 900), Objective::kCost);
    const Sequence sequence(circuit);
    PartialTour tour(circuit, sequence.precedences(),
                     seed % 2 == 0 ? PartialTour::Measure::kCost : PartialTour::Measure::kTime, random);
    tour.assign(std::array{0, circuit.sink()}, std::vector<char>(circuit.size() + 1));
    for (int node = 1; node < circuit.size(); ++node) {
      bool has_place = false;
      for (std::size_t place = 0; place + 1 < tour.order().size(); ++place) {
        std::vector<int> nodes(tour.order().begin() + 1, tour.order().end() - 1);
        nodes.insert(nodes.begin() + place, node);
        has_place |= value_along(circuit, nodes) < kInfinity;
      }
      ASSERT_EQ(tour.insert(node), has_place) << seed;
      ASSERT_TRUE(tour.is_in_time());
      ++outcomes[has_place ? 1 : 0];
    }
  }
  EXPECT_GT(std::ranges::min(outcomes), 10);
}

TEST(FirstTour, MakesRoomForTheNodesThatDoNotFitAtFirst) {
  int needed_room = 0;
  for (int seed = 0; seed < 4; ++seed) {
    const Circuit circuit(swept_square(200, 3000, seed), Objective::kCost);
    const Sequence sequence(circuit);
    Random random(seed);
    FirstTour first(circuit, sequence.precedences(), random);
    first.build(0, Halt::never());
    needed_room += first.is_complete() ? 0 : 1;
    EXPECT_EQ(first.order().size(), 201U);
    first.build(200'000'000, Halt::never());
    const std::vector<int> order = first.order();
    EXPECT_TRUE(checked_value(circuit, {order.begin(), order.end() - 1}).has_value()) << seed;
  }
  EXPECT_GT(needed_room, 0);
}

bool propose_at_random(Sequence& sequence, int nodes, Random& random) {
  const int before = random.below(nodes - 2);
  const int middle = random.between(before + 1, nodes - 2);
  const int last = random.between(middle + 1, nodes - 1);
  return random.below(2) == 0 ? sequence.propose_swap(before, middle, last)
                              : sequence.propose_reversal(before, last);
}

TEST(Sequence, PredictsItsLatenessAndCost) {
  Random random(1);
  int late = 0;
  int punctual = 0;
  for (int seed = 0; seed < 200; ++seed) {
    SCOPED_TRACE(seed);
    const Circuit circuit = random_circuit(seed % 4 == 0 ? Kind::kOrdered : Kind::kTimed, seed);
    Sequence sequence(circuit);
    ASSERT_TRUE(sequence.exists());
    for (int step = 0; step < 40; ++step) {
      if (!propose_at_random(sequence, circuit.size(), random)) continue;
      const Time time_warp = sequence.proposed_time_warp(kInfinity);
      const Cost cost = time_warp == 0 ? sequence.cost() + sequence.proposed_cost_change() : 0;
      sequence.accept();
      ASSERT_EQ(sequence.time_warp(), time_warp);
      ++(time_warp > 0 ? late : punctual);
      if (time_warp == 0) {
        ASSERT_EQ(sequence.cost(), cost);
      }
      // A sequence knows nothing of fixed edges.
      if (!circuit.fixed_edges().empty()) continue;
      ASSERT_EQ(checked_value(circuit, sequence.tour()).has_value(), time_warp == 0);
    }
  }
  EXPECT_GT(late, 0);
  EXPECT_GT(punctual, 0);
}

TEST(Sequence, PredictsItsValueUnderEachGoal) {
  Random random(1);
  int priced = 0;
  for (int seed = 0; seed < 150; ++seed) {
    const Circuit circuit = random_circuit(kTimedKinds[seed % kTimedKinds.size()], seed);
    Sequence sequence(circuit);
    for (int step = 0; step < 40 && circuit.fixed_edges().empty(); ++step) {
      if (!propose_at_random(sequence, circuit.size(), random)) continue;
      const std::optional<Cost> before = checked_value(circuit, sequence.tour());
      const bool is_in_time = sequence.proposed_time_warp(1) == 0;
      const bool rises = before && is_in_time && sequence.proposal_raises_value();
      sequence.accept();
      const std::optional<Cost> value = checked_value(circuit, sequence.tour());
      ASSERT_EQ(value.has_value(), is_in_time) << seed;
      if (!value) continue;
      ASSERT_EQ(sequence.value(), value) << seed;
      ASSERT_EQ(rises, before && value > before) << seed;
      ++priced;
    }
  }
  EXPECT_GT(priced, 300);
}

TEST(Sequence, RollsBackToItsCheckpoint) {
  Random random(1);
  const Circuit circuit(seeded_instance(Kind::kTimed, 30, 1), Objective::kCost);
  Sequence sequence(circuit);
  for (int round = 0; round < 50; ++round) {
    sequence.checkpoint();
    const auto state = [&] { return std::tuple(sequence.tour(), sequence.cost(), sequence.time_warp()); };
    const auto saved = state();
    for (int step = 0; step < 3; ++step) {
      if (propose_at_random(sequence, circuit.size(), random)) sequence.accept();
    }
    if (round % 2 == 0) continue;
    sequence.roll_back();
    ASSERT_EQ(state(), saved);
  }
}

TEST(Sequence, DoesNotExistUnderACycleOfPrecedences) {
  Instance instance = uniform_instance(5);
  instance.precedences = {{1, 2}, {2, 3}, {3, 1}};
  const Circuit circuit(instance, Objective::kCost);
  EXPECT_FALSE(Sequence(circuit).exists());
}

TEST(Repair, FindsATourUnderTightWindows) {
  const Halt halt;
  int began_late = 0;
  for (int seed = 0; seed < 10; ++seed) {
    const Circuit circuit(seeded_instance(Kind::kTimed, 40, seed, 600), Objective::kCost);
    Sequence sequence(circuit);
    began_late += sequence.time_warp() > 0 ? 1 : 0;
    Random random(seed);
    ASSERT_TRUE(repair(circuit, sequence, 200'000'000, random, halt)) << seed;
    EXPECT_TRUE(checked_value(circuit, sequence.tour()).has_value()) << seed;
  }
  EXPECT_GT(began_late, 0);
}

TEST(Repair, GivesUpWhenThereIsNoTour) {
  Instance instance = uniform_instance(4);
  instance.windows.resize(4);
  for (const int node : {1, 2}) instance.windows[node].push_back({0, 15});
  const Circuit circuit(instance, Objective::kCost);
  Sequence sequence(circuit);
  Random random(1);
  const Halt halt;
  EXPECT_FALSE(repair(circuit, sequence, 1000, random, halt));
}

}  // namespace
}  // namespace tspcp
