// Restates an instance in a form that the methods find easier, where there is one. Whoever names a method
// sees it work on the instance as given.
#pragma once

#include "app/solver/run/context.h"

namespace tspcp {

// Calls `solve` on the easier form, and on the instance itself if that does not settle it.
void presolve(const Context& context, const Solve& solve);

}  // namespace tspcp
