// The checks and the circuits that the tests of all bounds share.
#pragma once

#include <gtest/gtest.h>

#include "core/graph/random.h"
#include "tests/support/filter_check.h"

namespace tspcp {

// Every arc is present, at a cost from 1 to 20.
inline Circuit complete_circuit(int nodes, bool directed, Random& random) {
  std::vector<WeightedArc> arcs;
  for (int from = 0; from < nodes; ++from) {
    for (int to = 0; to < from; ++to) {
      const Cost cost = random.between(1, 20);
      arcs.push_back({{from, to}, cost});
      arcs.push_back({{to, from}, directed ? random.between(1, 20) : cost});
    }
  }
  return {uniform_instance(nodes, arcs), Objective::kCost, directed};
}

// Against brute force: on top of the basics, and alone.
inline void expect_keeps_every_tour(std::string_view name, const std::vector<Kind>& kinds,
                                    const AddPropagators& add) {
  const auto add_with_basics = [&add](Engine& engine, Model& model) {
    add_basics(engine, model);
    add(engine, model);
  };
  const PropagatorStats helped = check_filter(name, {.kinds = kinds, .circuits = 90}, add_with_basics);
  const PropagatorStats alone = check_filter(name, {.kinds = kinds, .circuits = 36}, add);
  EXPECT_GT(helped.removals + alone.removals, 0);
}

// Every relaxation settles on a ring of cost 6. A precedence rules the ring out, so the cutoff stays at 60.
inline void expect_removes_a_dear_arc(const AddPropagators& add) {
  constexpr int kNodes = 6;
  std::vector<WeightedArc> arcs = {{{1, 4}, 1000}};
  for (int node = 0; node < kNodes; ++node) arcs.push_back({{node, (node + 1) % kNodes}, 1});
  Instance instance = uniform_instance(kNodes, arcs);
  instance.precedences = {{2, 1}};
  Workbench bench(Circuit(instance, Objective::kCost), 60);
  add(bench.engine, bench.model);
  ASSERT_TRUE(bench.engine.propagate());
  EXPECT_EQ(bench.model.lower_bound(), 6);
  EXPECT_FALSE(bench.has(1, 4));
  EXPECT_TRUE(bench.has(1, 3));
}

template <class Rule, class... Arguments>
AddPropagators adding(Arguments... arguments) {
  return [=](Engine& engine, Model&) { engine.add<Rule>(arguments...); };
}

}  // namespace tspcp
