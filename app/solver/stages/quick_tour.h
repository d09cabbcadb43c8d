// A first tour of a large circuit, before any costly stage, so that even an early stop leaves one.
#pragma once

#include "app/solver/run/context.h"

namespace tspcp {

void offer_quick_tour(const Context& context);

}  // namespace tspcp
