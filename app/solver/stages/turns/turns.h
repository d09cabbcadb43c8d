// Solves a circuit with side constraints by stages that take turns.
//
// No one method wins everywhere. Labels are few under tight windows and dense precedences, the tree is strong
// where the rules hardly bind, and ng where the windows are wide and yet decide the tour. So each gets work
// by its measured progress (shares.h), and all share what they learn through one model (root.h).
#pragma once

#include <vector>

#include "app/solver/methods/methods.h"
#include "app/solver/methods/tour_finder.h"

namespace tspcp {

struct TurnsTaken {
  std::vector<Arc> arcs;  // that are left; none if the context is over
  Work work = 0;
};

// The circuit is directed, and a model on `arcs` fits in memory. Returns when the context is over, or after
// `most_work`. Under `--search dp` the proof is left to the labels, beside the stages that cut and find
// tours.
TurnsTaken solve_by_turns(const Context& context, const Methods& methods, TourFinder& finder,
                          std::vector<Arc> arcs, Work most_work = kUnlimitedWork);

}  // namespace tspcp
