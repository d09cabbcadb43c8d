// The lifted cycle inequalities D+ and D- of Grötschel and Padberg (1985), for directed models.
//
// List k nodes, fewer than all, as i1, i2, ..., against the direction of a cycle through them. D+ counts the
// arcs into each node but the last from the next one and from all earlier ones, and once more the arcs from
// i1 to any of them. A tour has at most k - 1: with k, it would close a cycle among them. D- is the mirror
// image. The search follows Fischetti and Toth (1997).
#pragma once

#include <vector>

#include "relaxations/lp/cuts/support_graph.h"

namespace tspcp {

// `support` is not contracted.
std::vector<Cut> cycle_cuts(const SupportGraph& support);

}  // namespace tspcp
