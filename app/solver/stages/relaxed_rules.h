// Stages that solve the instance without some of its rules first.
#pragma once

#include "app/solver/run/context.h"

namespace tspcp {

// Rules that do not bind should cost nothing. Windows, precedences and one-way rules take away the undirected
// model, Lin-Kernighan and most of the speed. So when a good tour that ignores them nearly obeys them, the
// instance is first solved without. Its bound holds with them too, and if its optimum obeys them, that is the
// answer.
//
// Does nothing if it sees no promise. The context may or may not be over afterwards.
void solve_without_rules(const Context& context, const Solve& solve);

// No tour is quicker than the quickest round that ignores the windows. So if the day has an end, this looks
// for any such round that fits into it. That may be a first tour, and if there is none, the instance has no
// tour.
void fit_round_into_day(const Context& context, const Solve& solve);

// Where every stop is visited and the value is the sum of the arcs, a limit on the cost is only a cutoff. So
// if that limit is all that makes the circuit selective, this solves it as one that is not.
void solve_within_max_cost(const Context& context, const Solve& solve);

}  // namespace tspcp
