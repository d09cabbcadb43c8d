// Cuts against paths that cannot be in time (Ascheuer, Fischetti and Grötschel, 2000). Phases only see the
// time to within their length, and these see it exactly.
#pragma once

#include <vector>

#include "relaxations/layered/cuts/row.h"

namespace tspcp::layered {

// A path begins with a copy, and goes on by nodes. If it is too late for its last node however early it
// begins, then a tour that visits its inner nodes leaves out one of its arcs. So the x of its arcs add up to
// no more than the y of its inner nodes. Under makespan, it is also too late if it ends after the cutoff.
std::vector<Row> late_path_rows(const Graph& graph, const Solution& solution, Cost cutoff, double& ticks);

}  // namespace tspcp::layered
