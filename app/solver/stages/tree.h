// Runs the tree search on all threads.
#pragma once

#include <limits>
#include <vector>

#include "app/solver/methods/space.h"

namespace tspcp {

struct TreeOptions {
  std::int64_t most_nodes = std::numeric_limits<std::int64_t>::max();
  Work most_lp_work = kUnlimitedWork;  // of the first thread, in all
  // Nodes in a region before moving to the one of least bound; if 0, as suits the bounds.
  int patience = 0;
  // If not 0, splits the region of least bound until so many are open.
  std::size_t open_regions = 0;
  // Gives each further thread what its linear program calls after a solve.
  std::function<std::function<void(const LpBound&)>(int thread)> guide;
};

// `root` is at its fixpoint and does the work of the first thread; the others get models of their
// own, on its live arcs. Returns the regions that are left.
std::vector<Region> search_tree(const Context& context, const Methods& methods, Space& root,
                                std::vector<Region> regions, const TreeOptions& options = {});

}  // namespace tspcp
