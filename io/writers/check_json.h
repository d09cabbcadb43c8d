// What `tspcp check` writes.
#pragma once

#include <optional>

#include "core/problem/checker.h"
#include "core/problem/instance.h"
#include "io/writers/itinerary.h"
#include "io/writers/json.h"

namespace tspcp {

// Empty if the tour takes an arc that the instance lacks or forbids, for then it has no price.
std::optional<Cost> price_of(const Verdict& verdict);

// The tour, with the verdict's schedule where a solve would report one.
Itinerary checked_itinerary(const Instance& instance, const Tour& tour, const Verdict& verdict,
                            Objective objective);

// Like a result, the document refers to its arguments.
Json check_json(const Instance& instance, const Tour& tour, const Verdict& verdict, Objective objective);

}  // namespace tspcp
