// Chooses the openings and the closings that bound the phases of a layered graph.
//
// Each one makes the linear program larger, and calls for many more cuts. So the day starts as a single
// phase, and is cut only where a solution cheats.
#pragma once

#include <span>

#include "core/graph/random.h"
#include "relaxations/layered/graph/solution.h"

namespace tspcp::layered {

// A piece for each window, and some more for being late. `spans` has the first and the last start of each
// node up to the sink, and is empty if the circuit is not timed.
Layout uncut_layout(const Circuit& circuit, std::span<const Window> spans);

struct CheatSearch {
  Cost cutoff;
  double least_share;  // of the walks, in which a moment must be to blame
  // Moments that are about the order of the phases are always added several at a time. This asks the same for
  // the others, some of which only help together.
  bool takes_several = false;
};

// Follows walks along a solution by the clock. Where one is late, the closing that it misses and the opening
// that it last waited for are to blame. That opening is also to blame if the waiting takes a makespan or a
// duration past the cutoff, and under duration so is the closing that makes the walk leave early. Adds those
// that are most to blame to the graph's layout, and returns false if there is none.
bool cut_where_it_cheats(Layout& layout, const Graph& graph, const Solution& solution,
                         const CheatSearch& search, Random& random);

}  // namespace tspcp::layered
