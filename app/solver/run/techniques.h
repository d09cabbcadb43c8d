// The stages and heuristics that a solve may use. Each can be switched off, to see what it is worth, and each
// names the traits that it takes. Stages ask Context::uses().
#pragma once

#include <span>
#include <string_view>

#include "core/problem/traits.h"

namespace tspcp {

// In the order of the table.
enum class Technique {
  kPlaces,
  kCostLevels,
  kQuickestRound,
  kRelaxedRules,
  kQuickTour,
  kLinKernighan,
  kPopulation,
  kGuidedTours,
  kOrOpt,
  kChains,
  kRebuilds,
  kNarrowBeam,
  kPacedCuts,
  kDepartures,
  kBeam,
  kLabels,
  kSteering,
  kLocalSearch,
  kTree,
  kNg,
  kCases,
  kPhases,
  kPlans,
  kWalks,
};

struct TechniqueRow {
  std::string_view name;
  std::string_view summary;
  Traits takes;
  bool is_heuristic = false;  // --no-heuristic switches it off too
  bool is_certified = false;  // A certificate can follow what it proves. A heuristic proves nothing.
};

std::span<const TechniqueRow> technique_table();
inline const TechniqueRow& row_of(Technique technique) {
  return technique_table()[static_cast<int>(technique)];
}

}  // namespace tspcp
