// Infeasible-path cuts in the tournament form of Ascheuer, Fischetti and Grötschel (2000).
//
// If k nodes cannot be visited one right after the other, then at most k - 2 of the arcs that lead
// from one of them to a later one are used. The paths of the support that come close are enumerated.
#pragma once

#include <vector>

#include "relaxations/lp/cuts/order/root_rules.h"
#include "relaxations/lp/cuts/support_graph.h"

namespace tspcp {

std::vector<Cut> path_cuts(const SupportGraph& support, const RootRules& rules);

}  // namespace tspcp
