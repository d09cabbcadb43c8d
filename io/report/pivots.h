// Turns costs, which may be one-way, negative or missing, into distances from a few far-apart stops.
#pragma once

#include <vector>

#include "core/problem/weights.h"

namespace tspcp::report {

struct Pivot {
  int node = 0;
  std::vector<double> distances;  // to each node, from 0 to 1
};

// At most `count` pivots, each the node farthest from those before it. `costs` has at least one node.
std::vector<Pivot> choose_pivots(const Weights& costs, int count);

}  // namespace tspcp::report
