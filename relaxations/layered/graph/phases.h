// Chooses the moments at which the day is cut into phases.
//
// Real windows come from a short list of times, such as noon or every second hour, and those are the moments.
// Where there are too many, those that most windows name are kept, well apart.
#pragma once

#include <span>

#include "relaxations/layered/graph/layered_graph.h"

namespace tspcp::layered {

// The layout of a circuit with at most about so many copies of each node, on average. `spans` has the first
// and the last start of each node up to the sink, and is empty if the circuit is not timed.
Layout phases_of(const Circuit& circuit, std::span<const Window> spans, double copies_per_node);

}  // namespace tspcp::layered
