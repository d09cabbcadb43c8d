// A first tour of a large circuit, before any costly stage, so that even an early halt leaves one.
#pragma once

#include "app/solver/run/context.h"

namespace tspcp {

void offer_quick_tour(const Context& context);

// Offers an order of all nodes or, if it breaks windows or precedences, what a repair makes of it.
void offer_repaired(const Context& context, const Tour& order);

}  // namespace tspcp
