// Solves a selective circuit: one whose tours may leave stops out, or have a limit on their cost.
//
// Stages take turns as under side constraints (stages/turns/). Local search finds the tours. Branch and cut
// on a layered graph proves them under any rules, and so do labels on its prices. Under windows, a bound by
// walks may be quicker.
#pragma once

#include "app/solver/run/context.h"

namespace tspcp {

// Throws UsageError for a bound, a branching or an option of a bound that cannot work on a selective circuit,
// and warns of named propagators.
void require_selective_methods(const Context& context);

// Returns when the context is over, or when no stage can go on.
void solve_selective(const Context& context);

}  // namespace tspcp
