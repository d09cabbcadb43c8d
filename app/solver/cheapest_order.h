// Under the objective prize, any order of the chosen stops is as good as another. People want the cheapest.
#pragma once

#include <functional>

#include "app/solver/run/hooks.h"
#include "app/solver/run/settings.h"
#include "core/problem/result.h"

namespace tspcp {

// Calls `choose` for the result, with a time limit that leaves a little. Under prize, a short further solve
// then orders its stops by cost.
Result in_cheapest_order(const Instance& instance, const Settings& settings, const Hooks& hooks,
                         const std::function<Result(const Settings&)>& choose);

}  // namespace tspcp
