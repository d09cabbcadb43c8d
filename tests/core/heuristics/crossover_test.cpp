#include <gtest/gtest.h>

#include <cmath>
#include <thread>

#include "core/heuristics/crossover/population.h"
#include "core/heuristics/lin_kernighan.h"
#include "tests/support/brute_force.h"
#include "tests/support/seeded_instances.h"

namespace tspcp {
namespace {

LinkedTour shuffled_tour(const PortCosts& costs, Random& random) {
  Tour tour(costs.circuit().size());
  std::iota(tour.begin(), tour.end(), 0);
  random.shuffle(tour);
  return {costs, costs.to_ports(tour)};
}

TEST(AbCycles, TogetherTurnTheMotherIntoTheFather) {
  for (int seed = 0; seed < 40; ++seed) {
    Random random(seed);
    const Circuit circuit(seeded_instance(seed % 2 == 0 ? Kind::kSymmetric : Kind::kDirected, 5 + seed, seed),
                          Objective::kCost);
    const PortCosts costs(circuit);
    const LinkedTour mother = shuffled_tour(costs, random);
    const LinkedTour father = shuffled_tour(costs, random);
    AbCycles cycles;
    cycles.find(mother, father, costs.size(), random);
    Links links = mother.links();
    for (int cycle = 0; cycle < cycles.size(); ++cycle) {
      const std::span<const int> ports = cycles[cycle];
      for (std::size_t k = 0; k < ports.size(); k += 2) links.cut(ports[k], ports[k + 1]);
      for (std::size_t k = 1; k < ports.size(); k += 2)
        links.join(ports[k], ports[(k + 1) % ports.size()], 0);
    }
    for (int port = 0; port < costs.size(); ++port)
      ASSERT_TRUE(std::ranges::is_permutation(links[port].ports, father.links()[port].ports)) << seed;
  }
}

TEST(EdgeAssembly, EachChildIsATourAndGainsWhatItSays) {
  std::array<std::size_t, 2> children{};
  for (int seed = 0; seed < 200; ++seed) {
    Random random(seed);
    const Circuit circuit(
        seeded_instance(seed % 2 == 0 ? Kind::kSymmetric : Kind::kDirected, 4 + seed / 4, seed),
        Objective::kCost);
    const PortCosts costs(circuit);
    const Candidates candidates(costs, nearby_arcs(circuit, 2), 1 + seed % 3);
    const LinkedTour mother = shuffled_tour(costs, random);
    const Cost before = checked_value(circuit, costs.to_tour(mother.order())).value_or(0);
    EdgeAssembly assembly(costs, candidates);
    for (const auto reach : {EdgeAssembly::Reach::kLocal, EdgeAssembly::Reach::kGlobal}) {
      for (const EdgeSwap& swap :
           assembly.better_children(mother, shuffled_tour(costs, random), reach, 10, random)) {
        const Tour child = costs.to_tour(LinkedTour(costs, mother, swap).order());
        ASSERT_EQ(checked_value(circuit, child), before - swap.gain / costs.precision()) << seed;
        ASSERT_GT(swap.gain, 0);
        ++children[static_cast<int>(reach)];
      }
    }
  }
  EXPECT_GT(std::ranges::min(children), 100U);
}

TEST(EdgeCounts, VarietyFallsWhenAMemberBecomesLikeAnother) {
  const Circuit circuit(seeded_instance(Kind::kSymmetric, 4, 1), Objective::kCost);
  const PortCosts costs(circuit);
  EdgeCounts counts;
  counts.reset(4, 2);
  counts.count(LinkedTour(costs, {0, 1, 2, 3}), 1);
  counts.count(LinkedTour(costs, {0, 2, 1, 3}), 1);
  const EdgeSwap swap{{{0, 1}, {2, 3}}, {{0, 2}, {1, 3}}};
  const double loss = counts.loss_of_variety(swap);
  EXPECT_NEAR(loss, 2 * std::log(2), 1e-9);
  counts.count(swap);
  EXPECT_NEAR(counts.loss_of_variety({swap.added, swap.removed}), -loss, 1e-9);
}

TEST(Population, BeatsLinKernighanOnOneThreadOrTwo) {
  const Halt halt;
  for (const Kind kind : {Kind::kSymmetric, Kind::kDirected}) {
    const Circuit circuit(seeded_instance(kind, 300, 1), Objective::kCost);
    const PortCosts costs(circuit);
    const std::vector<RankedArc> arcs = nearby_arcs(circuit, 8);
    LinKernighan search(costs, Candidates(costs, arcs, 5), greedy_tour(costs, arcs), 1);
    search.descend(halt);
    search.kick(30, halt);
    for (const int threads : {1, 2}) {
      Incumbent incumbent(circuit);
      Population population(costs, 30, incumbent);
      population.guide(arcs, {}, halt);
      std::vector<std::jthread> team;
      team.reserve(threads);
      for (int thread = 0; thread < threads; ++thread) {
        team.emplace_back([&, thread] {
          Random random(thread);
          population.evolve(random, halt);
        });
      }
      team.clear();
      EXPECT_LT(checked_value(circuit, incumbent.tour()).value_or(kInfinity),
                checked_value(circuit, search.tour()));
    }
  }
}

TEST(Population, CountsTheCoursesThatFindNothingOnAwkwardCircuits) {
  const Halt halt;
  for (int seed = 0; seed < 60; ++seed) {
    const Circuit circuit = random_circuit(seed % 2 == 0 ? Kind::kSymmetric : Kind::kDirected, seed);
    const std::vector<PricedTour> tours = all_tours(circuit);
    if (tours.empty() || circuit.size() < 4) continue;
    Incumbent incumbent(circuit);
    incumbent.offer(tours.front().tour);
    Population population(PortCosts(circuit), 4, incumbent);
    population.guide(nearby_arcs(circuit, 3), {}, halt);
    Random random(seed);
    for (int course = 0; course < 2; ++course) population.evolve(random, halt);
    EXPECT_EQ(population.courses_in_vain(), 2) << seed;
  }
}

}  // namespace
}  // namespace tspcp
