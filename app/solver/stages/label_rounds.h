// Solves a circuit by the labelling search, and, in the automatic mode, by the linear program beside it.
//
// Neither wins everywhere: labels are few under tight windows and dense precedences, and the linear
// program is strong where the rules are loose. So the two take turns, with a budget that grows each
// round, and share their tours and the arcs that they remove.
#pragma once

#include <limits>
#include <vector>

#include "app/solver/methods/space.h"
#include "app/solver/methods/tour_finder.h"

namespace tspcp {

// The circuit is directed, and a model on `arcs` fits in memory. Returns when the context is over, or before
// a round whose budget, in rough seconds, is above `longest_round`: then with the arcs that are left.
std::vector<Arc> solve_by_labels(const Context& context, const Methods& methods, TourFinder& finder,
                                 std::vector<Arc> arcs,
                                 double longest_round = std::numeric_limits<double>::infinity());

}  // namespace tspcp
