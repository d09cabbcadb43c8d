// The ways to explain that an instance has no tour. Each returns nothing if it finds no conflict of
// its kind before the timer runs out. The stops of a conflict come in any order.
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
// Two stops, neither of which leads to the other.
Explanation separated_stops(const Roads& roads, const Timer& timer);
// Stops that share too few successors or predecessors (Hall, 1935).
Explanation crowded_stops(const Roads& roads, const Timer& timer);

// One or two stops that the quickest routes do not serve in time.
Explanation late_stops(const Roads& roads, const Timer& timer);

// The end alone, if there would be a tour without its deadline.
Explanation short_day(const Roads& roads, const Settings& settings, const Timer& timer, Solver solver);

struct Blame {
  bool is_elsewhere = true;  // Even without the capacity and the break, there is no tour.
  std::string reason;        // empty unless one of them is to blame
  bool is_capacity = false;
};
Blame blame_load_or_break(const Instance& instance, const Settings& settings, const Timer& timer,
                          Solver solver);

// Solves until there is any tour, or a proof that there is none. It soon gives up, with the status `unknown`.
Status first_tour_or_proof(const Instance& instance, const Settings& settings, const Timer& timer,
                           Solver solver);

// Leaves out stops for as long as the solver proves that the rest still have no tour. The instance has none
// even without its capacity and its break.
Explanation shrunk_conflict(const Roads& roads, const Settings& settings, const Timer& timer, Solver solver);

}  // namespace tspcp::conflicts
