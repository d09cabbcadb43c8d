// What the tests of solve() share.
#pragma once

#include <gtest/gtest.h>

#include "app/solver/solver.h"

namespace tspcp {

// Every instance counts as large.
inline constexpr Thresholds kShrunken = {.most_nodes_in_tables = 0,
                                         .fewest_nodes_for_kd_tree = 0,
                                         .most_nodes_for_closure = 0,
                                         .most_nodes_for_triples = 0,
                                         .fewest_nodes_for_quick_tour = 0,
                                         .fewest_nodes_to_breed_first = 0,
                                         .fewest_nodes_for_side_work = 0,
                                         .fewest_nodes_to_relax_rules = 0,
                                         .few_arcs = 0,
                                         .few_arcs_per_node = 0,
                                         .most_assigned_arcs = 0,
                                         .first_turn_per_node = 1e-8,
                                         .first_labels_per_node = 0.2,
                                         .labels_per_shard = 2,
                                         .work_before_cases = 0,
                                         .labels_tried_in_case = 0,
                                         .most_labels_in_case = 0};

template <class Enum>
std::vector<Enum> every() {
  std::vector<Enum> values(kNames<Enum>.size());
  for (std::size_t k = 0; k < values.size(); ++k) values[k] = static_cast<Enum>(k);
  return values;
}

template <class Row>
MethodNames every(std::span<const Row> table) {
  MethodNames names;
  for (const Row& row : table) names.emplace_back(row.name);
  return names;
}

inline Settings with_bounds(const MethodNames& bounds, bool heuristic = true) {
  Settings settings;
  settings.bounds = bounds;
  settings.heuristic = heuristic;
  return settings;
}

inline void expect_optimal(const Instance& instance, const Result& result, Cost optimum) {
  ASSERT_EQ(result.status, Status::kOptimal);
  EXPECT_EQ(result.stopped_by, HaltReason::kNone);
  EXPECT_EQ(result.value, optimum);
  EXPECT_EQ(result.lower_bound, optimum);
  const Verdict verdict = check_tour(instance, result.tour, result.objective);
  EXPECT_TRUE(verdict.feasible());
  EXPECT_EQ(verdict.value, optimum);
}

}  // namespace tspcp
