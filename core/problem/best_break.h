// On which leg to take the break. This is part of the checker, and like the rest of it shares no code with
// the search.
#pragma once

#include <optional>
#include <span>

#include "core/problem/checker.h"

namespace tspcp {

// `plain` is the schedule without a break. Returns the place in it of the visit before which the break gives
// the least late charges, and then the earliest end. Empty if every leg leaves too late for the break, or
// makes a visit miss its windows that is in time without it.
std::optional<std::size_t> best_break(const Instance& instance, const Break& rest,
                                      std::span<const Visit> plain);

}  // namespace tspcp
