// Solves a problem that stands in for the one at hand: a relaxation of it, a restatement, or a piece.
#pragma once

#include <functional>

#include "app/solver/run/context.h"

namespace tspcp {

struct Subproblem {
  const Circuit& circuit;
  Cost cutoff;  // in its own values
  // The tours of the outer circuit to try for one of its own. They need not be feasible.
  std::function<std::vector<Tour>(const Tour&)> outer_tours;
  // What holds for every outer tour, given a bound on its own. That is kInfinity if it has no tour.
  std::function<Cost(Cost)> outer_bound = std::identity();
  Tour known_tour;  // see Context
};

// Tours and bounds pass to the outer incumbent as they are found, so a halt loses nothing.
void solve_subproblem(const Context& outer, const Subproblem& subproblem, const Solve& solve);

}  // namespace tspcp
