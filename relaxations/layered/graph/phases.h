// Chooses the moments at which the day is cut into phases.
//
// Each phase makes the linear program larger, and lets it take the same arcs in more ways, so that it needs
// many more cuts. So the day starts uncut, and is cut only where a solution cheats.
#pragma once

#include <span>

#include "core/graph/random.h"
#include "relaxations/layered/graph/solution.h"

namespace tspcp::layered {

// A piece for each window, and one more for being late. `spans` has the first and the last start of each node
// up to the sink, and is empty if the circuit is not timed.
Layout uncut_layout(const Circuit& circuit, std::span<const Window> spans);

// Cuts the layout of a graph at a few more moments. It follows walks along the solution by the clock. Where
// one is late, the closing that it misses and the opening that it last waited for are to blame. If those end
// phases already, a phase between them is halved. False if no walk is late, or nothing is left to cut.
bool cut_where_it_cheats(Layout& layout, const Graph& graph, const Solution& solution, Random& random);

}  // namespace tspcp::layered
