// An excerpt is an Instance on some of the stops, which has a tour whenever the whole has one.
//
// A stop that is left out need not be served and has no windows, but routes still pass through it
// and precedences still carry over it. So an arc stands for the quickest route through such stops,
// service included. Costs are those times, and `ids` holds each stop's number in the whole.
#pragma once

#include <optional>
#include <span>

#include "app/solver/conflicts/roads.h"
#include "app/solver/conflicts/timer.h"

namespace tspcp::conflicts {

// All the stops. Takes quadratic time and memory.
Instance full_excerpt(const Roads& roads);

// `stops` are numbered as in the whole, and are neither its start nor its end. Each takes one step
// of Floyd and Warshall's algorithm. Empty if the timer runs out first.
std::optional<Instance> leave_out(const Instance& excerpt, std::span<const int> stops, const Timer& timer);

}  // namespace tspcp::conflicts
