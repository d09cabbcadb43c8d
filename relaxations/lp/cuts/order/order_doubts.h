// Finds pairs of nodes whose order the linear program's solution leaves in doubt: whichever came first, a π,
// σ or (π, σ) cut would be violated. Splitting on such a pair raises the bound on both sides.
#pragma once

#include <vector>

#include "core/engine/model.h"
#include "core/graph/random.h"
#include "relaxations/lp/cuts/support_graph.h"

namespace tspcp {

// Up to `count` pairs without a known order, the most doubtful of a sample first. No node is in two of them.
std::vector<Arc> doubtful_pairs(const Model& model, const SupportGraph& support, int count, Random& random);

}  // namespace tspcp
