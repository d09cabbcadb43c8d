// Solves a selective circuit: one whose tours may leave stops out, or have a limit on their cost.
//
// Stages take turns as under side constraints (stages/turns/). Local search finds the tours. Branch and cut
// on a layered graph proves them under any rules, and so do labels on its prices. Under windows, a bound by
// walks may be quicker.
#pragma once

#include "app/solver/stages/selective/layered_root.h"

namespace tspcp {

// Returns when the context is over, or when no stage can go on.
void solve_selective(const Context& context, const Scope& scope = {});

// For `bounds` and `split`: a short local search, and the root of the branch and cut, which is handed to
// `use` once it is cut.
void find_first_plans(const Context& context);
void cut_selective(const Context& context, const Methods& methods,
                   const std::function<void(layered::LayeredSearch&)>& use);

}  // namespace tspcp
