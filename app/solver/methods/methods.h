// The bounds, propagators and branchings that a user can name. Each is one row of a table, in bounds.cpp,
// propagators.cpp or branchings.cpp. The options, the help, the man page and the completion follow from the
// rows.
#pragma once

#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "app/solver/run/settings.h"
#include "core/problem/circuit.h"
#include "core/search/tree/branching.h"

namespace tspcp {

class Space;

// A bound is a propagator that looks at the costs, so both tables have rows of this kind.
struct PropagatorRow {
  std::string_view name;
  std::string_view summary;
  // Of the propagators that are awake, the one of lowest rank runs first, so cheap ones have low ranks.
  int rank = 0;
  // Generous guesses at its memory, for each arc and for each pair of nodes.
  int bytes_per_arc = 20;
  int bytes_per_pair = 0;
  bool reads_positions = false;
  bool implies_cheapest_arcs = false;  // it is never below the sum of each node's cheapest arc
  bool is_dominance = false;           // it also removes tours within the cutoff, if they are not optimal
  bool in_all = true;                  // the word `all` includes it
  bool is_certified = false;           // a certificate can follow it
  Traits takes = kRulesOnFullTours;
  // Returns why the propagator would have nothing to do on a circuit, or an empty string if it is of use.
  // Null for one that is of use on every circuit.
  std::string_view (*why_idle)(const Circuit&) = nullptr;
  void (*add)(Space&) = nullptr;
};

struct BranchingRow {
  enum class LastConflict { kIgnored, kOffByDefault, kOnByDefault };

  std::string_view name;
  std::string_view summary;
  LastConflict last_conflict = LastConflict::kOffByDefault;
  // The branching needs one of these bounds, by default the first. `advice` says what for, in error messages.
  std::vector<std::string_view> advisers;
  std::string_view advice;
  Traits takes = kRulesOnFullTours;
  bool is_certified = false;  // a certificate can state its splits
  std::unique_ptr<Branching> (*make)(Space&) = nullptr;
};

std::span<const PropagatorRow> bound_table();
std::span<const PropagatorRow> propagator_table();
std::span<const BranchingRow> branching_table();

// These throw UsageError for a name that no row has. The first looks among bounds and propagators.
const PropagatorRow& propagator_row(std::string_view name);
const BranchingRow& branching_row(std::string_view name);

// Throws UsageError for settings that cannot work together on any instance.
void validate(const Settings& settings);

// What one Space is built with, with nothing left to `auto`.
struct Methods {
  MethodNames bounds;
  MethodNames propagators;
  std::string branching = "EnforceSparse";
  bool lc_first = false;
  bool branch_on_sets = true;  // or on phases; the regions of a part cannot state either
  bool phases_branch = false;  // in a tree of their own, which ends the proof
  HkFilter hk_filter = HkFilter::kBasic;
  HkDirected hk_directed = HkDirected::kJonkerVolgenant;
  ApFilter ap_filter = ApFilter::kExact;
  bool ap_cuts = false;
  bool positions = false;  // even if no bound or propagator reads them

  bool has(std::string_view bound_or_propagator) const;
  // The rows of the chosen bounds and propagators, by rank.
  std::vector<const PropagatorRow*> rows() const;
};

}  // namespace tspcp
