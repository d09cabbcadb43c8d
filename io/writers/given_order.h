// A planner's stops in the order of their file. That is often how they are driven today, so it shows what a
// plan saves.
#pragma once

#include <optional>

#include "core/problem/checker.h"
#include "core/problem/instance.h"

namespace tspcp {

// A closed tour is turned to begin at the start; on an open path, the ends move to the front and the back.
// Empty for a benchmark or a bare matrix, whose order means nothing, and with groups, since the file does not
// say which of their stops is visited.
std::optional<Verdict> check_given_order(const Instance& instance, Objective objective);

}  // namespace tspcp
