// The precedence cuts of Balas, Fischetti and Pulleyblank (1995), separated by maximum flows.
//
// π: a tour leaves a set for the last time without touching a node that must precede one of its
// members. σ is the mirror image. (π, σ): between two nodes in a known order, the tour touches none
// that must come before the first or after the second, nor one that there is no time for.
#pragma once

#include <vector>

#include "relaxations/lp/cuts/order/root_rules.h"
#include "relaxations/lp/cuts/slice.h"
#include "relaxations/lp/cuts/support_graph.h"

namespace tspcp {

// Both functions return early once they have found plenty of cuts.
std::vector<Cut> pi_and_sigma_cuts(const SupportGraph& support, const RootRules& rules, Slice& slice);
// Windows order a great many pairs, so this tries a sample of about two for each node.
std::vector<Cut> pair_cuts(const SupportGraph& support, const RootRules& rules, Slice& slice);

}  // namespace tspcp
