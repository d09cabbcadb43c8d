// The ways to explain that an instance has no tour. Each returns nothing if it finds no conflict of
// its kind before the timer runs out. The stops of a conflict come in any order.
//
// Those that take a solver get the instance with all its rules. The others, and the roads, get its sure rules
// alone; see needed_stops.h.
#pragma once

#include <optional>

#include "app/solver/conflicts/roads.h"
#include "app/solver/conflicts/timer.h"
#include "app/solver/run/hooks.h"
#include "app/solver/run/settings.h"
#include "core/problem/result.h"

namespace tspcp::conflicts {

using Explanation = std::optional<Conflict>;
using Solver = Result (*)(const Instance&, const Settings&, const Hooks&);

// These two take time in proportion to the rules. All the others assume that they found nothing.
Explanation clash_of_fixed_arcs(const Instance& instance);
Explanation clash_of_precedences(const Instance& instance);

// Amounts that pass the capacity whatever the order.
Explanation plain_overload(const Instance& instance);

// A stop with no way in, no way out, or a single neighbour.
Explanation dead_end(const Roads& roads, const Timer& timer);
// A stop that no route joins to the start, or to the end.
Explanation cut_off_stop(const Roads& roads, const Timer& timer);
// Two stops, neither of which leads to the other. This and the next find nothing unless every stop is needed.
Explanation separated_stops(const Roads& roads, const Timer& timer);
// Stops that share too few successors or predecessors (Hall, 1935).
Explanation crowded_stops(const Roads& roads, const Timer& timer);

// One or two stops that the quickest routes do not serve in time.
Explanation late_stops(const Roads& roads, const Timer& timer);

// The end alone, if there would be a tour without its deadline.
Explanation short_day(const Instance& whole, const Settings& settings, const Timer& timer, Solver solver);

struct Blame {
  bool is_elsewhere = true;     // Even without the limits, there is no tour.
  std::string reason;           // empty unless one of them is to blame
  bool is_beside_time = false;  // The one to blame is not the break.
};
// The limits on the whole tour are that on its cost, the break and the capacity.
Blame blame_limit(const Instance& instance, const Settings& settings, const Timer& timer, Solver solver);
Instance without_limits(Instance instance);

// A few groups, if there would be a tour without any. The instance has a depot or an open path, and no tour.
Explanation clash_of_groups(Instance instance, const Settings& settings, const Timer& timer, Solver solver);

// Solves until there is any tour, or a proof that there is none. It soon gives up, with the status `unknown`.
Status first_tour_or_proof(const Instance& instance, const Settings& settings, const Timer& timer,
                           Solver solver);

// Leaves out stops for as long as the solver proves that the rest still have no tour. The instance has none
// even without its limits.
Explanation shrunk_conflict(const Roads& roads, const Settings& settings, const Timer& timer, Solver solver);

}  // namespace tspcp::conflicts
