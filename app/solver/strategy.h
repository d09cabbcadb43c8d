// The order in which heuristics, bounds and searches are run on one circuit.
#pragma once

#include <memory>

#include "app/solver/tour_finder.h"
#include "app/solver/worker.h"

namespace tspcp {

// Returns when the incumbent is closed or the run is stopped.
void solve_job(const Job& job);

// The settings call for the labelling search, and its models fit in memory.
bool can_search_labels(const Job& job, const Plan& plan);

// The first tours and the root of the tree. Null if that settles the job, or if the model does not fit.
std::unique_ptr<Worker> open_tree(const Job& job, const Plan& plan, TourFinder& finder);

// Searches the regions from an open root, with heuristics that follow the linear program.
void finish_tree(const Job& job, const Plan& plan, Worker& root, const TourFinder& finder,
                 std::vector<Region> regions);

}  // namespace tspcp
