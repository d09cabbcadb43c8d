// The table of `--without`.

#include "app/solver/run/techniques.h"

namespace tspcp {
namespace {

constexpr TechniqueRow certified(TechniqueRow row) {
  row.is_certified = true;
  return row;
}

constexpr TechniqueRow kTechniques[] = {
    {"places", "Presolve merges the stops that share a place",
     kRulesOnFullTours - Traits{Trait::kBreak, Trait::kLoads}},
    {"cost-levels", "Presolve draws costs of very different sizes together", kHardRules},
    {"quickest-round", "A day that is too short for any round is found out first", kRulesOnFullTours},
    certified({"relaxed-rules", "Rules that hardly bind are left out at first", kRulesOnFullTours}),
    {"quick-tour", "A large instance gets a rough tour before anything else", kRulesOnFullTours, true},
    {"lin-kernighan", "Local search without side constraints; the next two build on it", kArcRules, true},
    {"population", "Tours are bred by edge assembly", kArcRules, true},
    {"guided-tours", "Local search follows the linear program of the tree", kRulesOnFullTours, true},
    {"or-opt", "Local search under side constraints; the next two are among its kicks", kRulesOnFullTours,
     true},
    {"chains", "Chains of swaps along cheap arcs", kRulesOnFullTours, true},
    {"rebuilds", "Ruin and recreate", kRulesOnFullTours, true},
    certified(
        {"narrow-beam", "A beam on the assignment bound comes before the linear program", kRulesOnFullTours}),
    certified({"paced-cuts", "The root is cut in turns, and not all at once", kRulesOnFullTours}),
    {"departures", "Departures are ruled out by their makespan", kHardRules + Traits{Trait::kDuration}},
    certified({"beam", "Beams of labels take turns", kRulesOnFullTours}),
    certified({"labels", "The proof by labels takes turns", kAllTraits}),
    certified({"steering", "The duals are steered against the labels", kRulesOnFullTours}),
    {"local-search", "Local search takes turns", kRulesOnFullTours, true},
    certified({"tree", "Branch and cut takes turns", kAllTraits}),
    {"ng", "The ng-path bound takes turns", kRulesOnFullTours},
    certified({"cases", "Branching on the order of two stops takes turns", kRulesOnFullTours}),
    certified({"phases", "Branch and cut on the phases of the day takes turns", kRulesOnFullTours}),
    {"plans", "Local search that adds, drops and exchanges stops", kAllTraits, true},
    {"walks", "Walks that may repeat a stop bound the choice of stops", kAllTraits},
};
static_assert(std::size(kTechniques) == static_cast<std::size_t>(Technique::kWalks) + 1);

}  // namespace

std::span<const TechniqueRow> technique_table() { return kTechniques; }

}  // namespace tspcp
