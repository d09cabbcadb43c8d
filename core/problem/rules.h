// The rules of an Instance, taken as a whole. rules.cpp lists them once, so that no caller can forget one.
#pragma once

#include <span>
#include <vector>

#include "core/problem/instance.h"
#include "core/problem/traits.h"

namespace tspcp {

// Those for which the instance holds anything, whether it binds or not.
Traits traits_of(const Instance& instance);

// The instance on some of its stops, with only the rules of the `kept` traits. A rule that names a stop which
// is left out goes too. `stops` are distinct and include the ends. `ids` then holds their numbers in `whole`,
// and nothing else that only serves to show them is kept. A tour that starts in a group starts at the first
// of `stops` if the groups are not kept.
Instance restricted(const Instance& whole, std::span<const int> stops, Traits kept);
// The same on all stops.
Instance restricted(const Instance& whole, Traits kept);

// Those that are stated, and those of the shipments.
std::vector<Arc> all_precedences(const Instance& instance);

// By stop: whether a rule between several stops names it.
std::vector<char> stops_named_by_rules(const Instance& instance);
// Whether the rules of these traits that concern a single stop are the same for both.
bool have_same_rules(const Instance& instance, int a, int b, Traits traits);

}  // namespace tspcp
