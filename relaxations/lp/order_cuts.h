// The precedence cuts of Balas, Fischetti and Pulleyblank (1995), separated by maximum flows.
//
// π: a tour leaves a set for the last time without touching a node that must precede one of its
// members. σ is the mirror image. (π, σ): between two nodes in a known order, the tour touches none
// that must come before the first or after the second, nor one that there is no time for.
#pragma once

#include <vector>

#include "relaxations/lp/root_rules.h"
#include "relaxations/lp/support_graph.h"

namespace tspcp {

// The π and σ cuts, or the (π, σ) cuts, which take many more flows.
std::vector<Cut> order_cuts(const SupportGraph& support, const RootRules& rules, bool between_pairs);

}  // namespace tspcp
