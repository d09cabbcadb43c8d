// Exact separation of the blossoms (Letchford, Reinelt and Theis, 2004). On a shrunk graph they are combs.
//
// The best handle is a cut of the Gomory-Hu tree under the weights min(x, 1 - x). Whole edges weigh
// nothing, so each connected part of the fractional edges gets a small tree of its own.
#pragma once

#include <vector>

#include "relaxations/lp/cuts/support_graph.h"

namespace tspcp {

std::vector<Cut> blossom_cuts(const SupportGraph& graph);

}  // namespace tspcp
