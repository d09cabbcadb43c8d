// What `tspcp check` writes.
#pragma once

#include <optional>

#include "core/problem/checker.h"
#include "core/problem/instance.h"
#include "io/writers/json.h"

namespace tspcp {

// Empty if the tour takes an arc that the instance lacks or forbids, for then it has no price.
std::optional<Cost> price_of(const Verdict& verdict, Objective objective);

Json check_json(const Instance& instance, const Tour& tour, const Verdict& verdict, Objective objective);

}  // namespace tspcp
