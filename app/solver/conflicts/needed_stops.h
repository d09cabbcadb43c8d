// Where stops may be skipped, a conflict may only blame those that every tour must visit.
//
// The explanations see no objective. In the instance that they get, a stop may be skipped if it has a skip
// cost, which is then 0.
#pragma once

#include <vector>

#include "core/problem/instance.h"

namespace tspcp::conflicts {

// Gives those skip costs to the stops that may be skipped under the objective, and drops the prizes.
Instance with_free_skips(Instance instance, Objective objective);

// By stop: whether a rule of its own, or its shipments, put it on every tour.
std::vector<char> needed_stops(const Instance& instance);

// Without the precedences and the cargo of the other stops, so that all that is left holds on every tour.
Instance with_sure_rules_only(Instance instance);

}  // namespace tspcp::conflicts
