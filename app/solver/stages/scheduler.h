// The order in which heuristics, bounds and searches are run on one circuit.
#pragma once

#include <memory>

#include "app/solver/methods/space.h"
#include "app/solver/methods/tour_finder.h"

namespace tspcp {

// Returns when the incumbent is closed or the run is stopped.
void solve_in_stages(const Context& context);

// The settings call for the labelling search, and its models fit in memory.
bool can_search_labels(const Context& context, const Methods& methods);

// The first tours and the root of the tree. Null if that settles the context, or if the model does not fit.
std::unique_ptr<Space> open_tree(const Context& context, const Methods& methods, TourFinder& finder);

// Searches the regions from an open root, with heuristics that follow the linear program.
void finish_tree(const Context& context, const Methods& methods, Space& root, const TourFinder& finder,
                 std::vector<Region> regions);

}  // namespace tspcp
