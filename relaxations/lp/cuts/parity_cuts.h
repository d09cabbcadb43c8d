// Finds combs and their generalisations by Gaussian elimination modulo 2 (after Caprara, Fischetti and
// Letchford, 2000, and Koster, Zymolka and Kutschka, 2009).
//
// Adding up some subtour constraints and some bounds x >= 0 gives a {0, 1/2}-cut if the right sides
// are odd in sum and the edges of odd coefficient are a cut of the graph, which is then the handle's.
// That holds when they meet every fundamental cycle an even number of times. The cut is violated if
// the slacks add up to less than 1. So each constraint is a vector of parities, and the short odd
// dependencies are sought by eliminating in the order of rising slack.
#pragma once

#include <span>
#include <vector>

#include "core/graph/random.h"
#include "relaxations/lp/cuts/support_graph.h"

namespace tspcp {

// `graph` is shrunk and connected. `held` are the cuts of the linear program.
std::vector<Cut> parity_cuts(const SupportGraph& graph, std::span<const SharedCut> held, Random& random);

}  // namespace tspcp
