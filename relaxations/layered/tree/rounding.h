// Turns a fractional solution into an order of some nodes, for local search to start from.
#pragma once

#include <vector>

#include "core/graph/random.h"
#include "relaxations/layered/cuts/row.h"

namespace tspcp::layered {

// It takes the most visited node of each cluster that is visited enough, joins them into paths along the arcs
// that are used most, and lines the paths up by their times or else by nearness. The order is a cycle, and
// heeds no rule.
std::vector<int> rounded_order(const Graph& graph, const Solution& solution, Random& random);

}  // namespace tspcp::layered
