// The table of `--branching`.

#include "app/solver/methods/space.h"
#include "core/search/tree/branchings/chronological.h"
#include "core/search/tree/branchings/max_cost.h"
#include "core/search/tree/branchings/regret.h"
#include "core/search/tree/branchings/sparse.h"
#include "core/search/tree/branchings/strong.h"

namespace tspcp {
namespace {

using Made = std::unique_ptr<Branching>;
using LastConflict = BranchingRow::LastConflict;

BranchingRow by_regret(std::string_view name, std::string_view summary, Made (*make)(Space&)) {
  return {.name = name,
          .summary = summary,
          .advisers = {"hk", "ap"},
          .advice = "follows the costs of a tree or an assignment",
          .make = make};
}

template <RegretBranching::Kind kKind>
Made make_regret(Space& space) {
  Guide& guide = space.held_karp != nullptr ? static_cast<Guide&>(*space.held_karp) : *space.assignment;
  return std::make_unique<RegretBranching>(space.model(), guide, kKind);
}

Made make_chronological(Space& space, std::optional<bool> forward) {
  Guide* guide = space.assignment != nullptr ? static_cast<Guide*>(space.assignment) : space.held_karp;
  return std::make_unique<ChronologicalBranching>(space.model(), guide, forward);
}

Made make_strong(Space& space) {
  Prober& prober = space.lp != nullptr ? static_cast<Prober&>(*space.lp) : *space.held_karp;
  return std::make_unique<StrongBranching>(space.model(), prober, space.methods().branch_on_sets);
}

}  // namespace

std::span<const BranchingRow> branching_table() {
  static const std::vector<BranchingRow> rows = {
      {.name = "Sparse",
       .summary = "Halves the candidates of a node that has the fewest",
       .last_conflict = LastConflict::kOnByDefault,
       .make = [](Space& space) -> Made { return std::make_unique<SparseBranching>(space.model(), true); }},
      {.name = "EnforceSparse",
       .summary = "Gives such a node its most wanted candidate",
       .last_conflict = LastConflict::kOnByDefault,
       .is_certified = true,
       .make = [](Space& space) -> Made { return std::make_unique<SparseBranching>(space.model(), false); }},
      {.name = "maxCost",
       .summary = "Enforces the dearest open arc",
       .last_conflict = LastConflict::kOnByDefault,
       .is_certified = true,
       .make = [](Space& space) -> Made { return std::make_unique<MaxCostBranching>(space.model()); }},
      by_regret("EnforceMaxRC", "Enforces the relaxation's arc of largest replacement cost",
                make_regret<RegretBranching::Kind::kEnforceMaxRc>),
      by_regret("RemoveMaxRC", "Removes that arc", make_regret<RegretBranching::Kind::kRemoveMaxRc>),
      by_regret("RemoveMaxMC", "Removes the unused arc of largest marginal cost",
                make_regret<RegretBranching::Kind::kRemoveMaxMc>),
      {.name = "chronological",
       .summary = "Extends the path to the most urgent node, from the end that has fewer candidates",
       .last_conflict = LastConflict::kIgnored,
       .is_certified = true,
       .make = [](Space& space) { return make_chronological(space, std::nullopt); }},
      {.name = "chronological-forward",
       .summary = "The same, from the start",
       .last_conflict = LastConflict::kIgnored,
       .is_certified = true,
       .make = [](Space& space) { return make_chronological(space, true); }},
      {.name = "chronological-backward",
       .summary = "The same, from the end",
       .last_conflict = LastConflict::kIgnored,
       .is_certified = true,
       .make = [](Space& space) { return make_chronological(space, false); }},
      {.name = "strong",
       .summary = "Tries a few candidates, and takes the one that raises the bound most",
       .advisers = {"lp", "hk"},
       .advice = "tries arcs on the linear program or the 1-tree",
       .takes = kAllTraits,
       .is_certified = true,
       .make = make_strong},
  };
  return rows;
}

}  // namespace tspcp
