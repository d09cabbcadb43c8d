// Exact separation of the subtour constraints: if any is violated, at least one is returned.
//
// Alternates the contraction tests of Padberg and Rinaldi (1990) with maximum-adjacency orderings
// (Nagamochi and Ibaraki, 1992), and keeps every light cut that turns up on the way.
#pragma once

#include <vector>

#include "relaxations/lp/cuts/support_graph.h"

namespace tspcp {

std::vector<Cut> subtour_cuts(const SupportGraph& support);

}  // namespace tspcp
