// What the solver minimises. The search asks a Goal what the value is made of, and never which
// objective the user has named. schedule/resource.h computes the value along a walk.
//
//   Objective         The value                                  Beyond the arcs' costs, it holds
//   cost              the sum of the arcs                        nothing
//   with late costs   that, plus the charges for being late      those charges
//   makespan          the time of the last visit                 the waiting
//   duration          that time, less the best time to leave     the waiting that no departure avoids
//
// So the arcs' costs never add up to more than the value, and a bound on them serves each of those. Where
// stops may be skipped, their penalties are added (choices.h). Under the objective prize, those are the whole
// value.
#pragma once

#include "core/problem/instance.h"

namespace tspcp {

struct Goal {
  Goal(const Instance& instance, Objective named);

  Objective objective;
  bool counts_arcs;            // false under prize
  bool counts_time;            // an arc costs its travel time, and waiting adds to the value
  bool counts_from_departure;  // and not from time 0. The solver may then choose when to leave.
  bool charges_lateness;       // some window may be missed, at a price

  bool is_sum_of_arcs() const { return counts_arcs && !counts_time && !charges_lateness; }
  // The value is the time of the last visit, so a cutoff is one more deadline.
  bool cutoff_is_deadline() const { return counts_time && !counts_from_departure; }
};

// When the last window of an instance opens, or that of its break closes; 0 if it has none. From then on
// nobody waits, and nothing is gained by leaving later.
Time last_opening(const Instance& instance);
// No tour that waits only when it must has a visit after this.
Time horizon_of(const Instance& instance);
// Nor does it pay more than this for being late; kInfinity if that is too much to count.
Cost most_late_charges(const Instance& instance);

}  // namespace tspcp
