// A first bound for a selective circuit of any size.
//
// Each visit is followed by an arc, which costs at least as much as the node's cheapest. So under `cost`,
// each cluster pays that or its penalty. Under prize, those arcs must fit into the limit on the cost, and
// with the service into the day. No tour collects more than the best fractional choice that does (Dantzig,
// 1957).
#pragma once

#include "core/problem/circuit.h"
#include "core/problem/halt.h"

namespace tspcp {

// Holds for every tour with an arc. Throws Halted.
Cost bound_by_cheapest_visits(const Circuit& circuit, const Halt& halt);

}  // namespace tspcp
