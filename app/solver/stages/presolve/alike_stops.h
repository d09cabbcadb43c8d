// Finds the stops that are interchangeable in every tour.
#pragma once

#include <vector>

#include "core/problem/circuit.h"

namespace tspcp {

// The instance's stops in groups, in the order of their first members. Within a group, going from one stop to
// another takes no cost and no time, all have the same arcs and windows, and no rule names any. All may be
// late or none, at whatever cost. Empty if each stop is alone.
std::vector<std::vector<int>> group_alike_stops(const Circuit& circuit);

}  // namespace tspcp
