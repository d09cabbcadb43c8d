// Budgets count work and not time, so that one thread and one seed repeat a search.
//
// Each kernel counts *ticks*, which are about the passes of its innermost loop. This table turns them into
// the one unit in which methods are given budgets and compared.
#pragma once

#include <limits>

namespace tspcp {

// One unit takes about a second on one core of the machine in docs/benchmarks.md. Only the ratios between
// methods matter, and those hold on other machines too.
using Work = double;
inline constexpr Work kUnlimitedWork = std::numeric_limits<Work>::infinity();

struct TickRate {
  double ticks_per_unit;

  constexpr Work work(double ticks) const { return ticks / ticks_per_unit; }
  constexpr double ticks(Work work) const { return work * ticks_per_unit; }
};

inline constexpr TickRate kProgramTicks{
    6e8};  // The simplex method and separation, for each entry that they read
inline constexpr TickRate kLabelTicks{1.8e8};  // The labels, for each arc that they try
inline constexpr TickRate kNgTicks{2.5e8};     // ng, for each walk that it extends or compares
inline constexpr TickRate kOrOptTicks{2e8};    // Or-opt, for each visit that it looks at
inline constexpr TickRate kPlanTicks{
    2e8};  // Local search on a selective circuit, for each place that it looks at
inline constexpr TickRate kWalkTicks{5e8};        // The walks for prizes, for each arc that they try
inline constexpr TickRate kKickTicks{1e5};        // Lin-Kernighan, for each kick
inline constexpr TickRate kPopulationTicks{1e5};  // A course of the population, for each port of each member
inline constexpr TickRate kModelTicks{2.5e8};     // Building a model with its order, for each arc and node

}  // namespace tspcp
