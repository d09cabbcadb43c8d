// When to leave so that a tour takes the least time. This is part of the checker, and like the rest of it
// shares no code with the search.
#pragma once

#include <span>

#include "core/problem/instance.h"

namespace tspcp {

// The earliest of the best starts at the first stop. `walk` lists the visits, the return included, and is in
// time if it leaves as that stop opens.
Time best_departure(const Instance& instance, std::span<const int> walk);

}  // namespace tspcp
