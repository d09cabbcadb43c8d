// Order cuts on sets that are found by search, where no one flow finds them.
//
// The π cut of a set leaves out every node that must precede any of its members, and so it can be violated
// when the cut of no single member is. The same goes for σ. And if a chain of precedences leads in and out of
// a set k times, the tour leaves the set at least k times. Windows make such chains long.
//
// It leaves a set twice if the windows forbid visiting it in one go (blocks.h).
//
// Sets are grown from a node along the heaviest arcs, and the most promising are improved node by node.
#pragma once

#include <vector>

#include "relaxations/lp/cuts/order/root_rules.h"
#include "relaxations/lp/cuts/slice.h"
#include "relaxations/lp/cuts/support_graph.h"

namespace tspcp {

std::vector<Cut> order_set_cuts(const SupportGraph& support, const RootRules& rules, Slice& slice);

}  // namespace tspcp
