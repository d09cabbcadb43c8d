// When to leave so that a tour takes the least time. This is part of the checker, and like the rest of it
// shares no code with the search.
#pragma once

#include <optional>
#include <span>

#include "core/problem/instance.h"

namespace tspcp {

// The earliest of the best starts at the first stop. `walk` lists the visits, the return included.
// Empty if no start meets the windows and the break.
std::optional<Time> best_departure(const Instance& instance, std::span<const int> walk);

}  // namespace tspcp
