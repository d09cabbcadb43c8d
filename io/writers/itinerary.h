// A tour as a driver follows it: visit after visit, with the leg that leads there and the times. Every output
// that lists the stops in order reads them from here, so that all of them agree.
#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/problem/checker.h"
#include "core/problem/instance.h"

namespace tspcp {

struct Step {
  int number = 0;  // from 1
  int node = 0;
  bool is_return = false;        // to the start of a closed tour
  Cost leg = 0;                  // of the arc that leads here; 0 at the start
  Cost total = 0;                // of all legs so far
  const Visit* times = nullptr;  // null without a schedule
  std::optional<Amount> load;    // after the visit, or on the return; empty if the instance has no load
  bool is_skipped = false;       // if so, it is no step of the tour, and has only its node
};

// depart + travel + service + wait + rest = finish.
struct Totals {
  Time travel = 0;
  Time service = 0;
  Time wait = 0;
  Time rest = 0;
  Time late = 0;
  Time depart = 0;  // the arrival at the first stop
  Time finish = 0;  // the return, or the end of service at the last stop of an open path
};

struct TakenBreak {
  int after = 0;  // the stop that the leg leaves
  Time start = 0;
  Time end = 0;
};

// A view: the instance, the tour and the schedule must outlive it.
struct Itinerary {
  const Instance& instance;
  const Tour& tour;
  std::span<const Visit> schedule;  // empty, or one for each step

  bool timed() const { return !schedule.empty(); }
  // Some stop is or may be late, so each visit should say whether it is.
  bool shows_lateness() const;
  // Of the arcs alone.
  Cost cost() const;
  // What the late visits add to the cost.
  Cost late_charges() const;
  // The stops that it leaves out, apart from the members of groups, and what that adds to the cost.
  std::vector<int> skipped() const {
    return tour.empty() ? std::vector<int>() : skipped_stops(instance, tour);
  }
  Cost skip_charges() const;
  // The stops, and the return if there is one.
  int steps() const { return static_cast<int>(tour.size()) + (instance.closed() && tour.size() > 1 ? 1 : 0); }

  // Calls `use(const Step&)` for each step in order. A missing arc costs kInfinity.
  template <class Use>
  void for_each_step(Use use) const {
    const std::vector<Amount> loads = loads_along(instance, tour);
    Step step;
    for (int index = 0; index < steps(); ++index) {
      const int previous = step.node;
      step.number = index + 1;
      step.is_return = index == std::ssize(tour);
      step.node = tour[step.is_return ? 0 : index];
      step.leg = index > 0 ? instance.costs(previous, step.node) : 0;
      step.total = std::min(step.total + step.leg, kInfinity);
      step.times = timed() ? &schedule[index] : nullptr;
      if (!loads.empty()) step.load = loads[step.is_return ? index : index + 1];
      use(step);
    }
  }

  // The rows of a route file: the steps, and then the skipped stops.
  template <class Use>
  void for_each_row(Use use) const {
    for_each_step(use);
    for (const int node : skipped()) use(Step{.node = node, .is_skipped = true});
  }

  // Needs a schedule.
  Totals totals() const;
  std::optional<TakenBreak> taken_break() const;
  // Empty if the instance has no load.
  std::optional<Amount> peak_load() const;
};

inline bool may_skip(const Instance& instance, Objective objective) {
  return objective == Objective::kPrize || !instance.skip_costs.empty();
}

// Whether the value under `cost` may hold charges for being late or for skipping. It is then no distance.
inline bool has_charges(const Instance& instance) {
  return !instance.late_costs.empty() || !instance.skip_costs.empty();
}

// The time from the arrival to the start of service, apart from any break in it.
Time wait_before(const Instance& instance, const Visit& visit);

// How long after its last window has closed a visit is served; 0 if it is on time.
Time lateness(const Instance& instance, const Visit& visit);
std::vector<int> late_stops(const Instance& instance, std::span<const Visit> schedule);

// The stop's name, or else its id in the file.
std::string stop_name(const Instance& instance, int node);

// "s", "min" or "h"; empty if the unit of the instance's times is not known.
std::string time_unit_of(const Instance& instance);

// For an instance with times of day: HH:MM:SS, to the nearest second. The hours run on past midnight.
std::string clock_stamp(const Instance& instance, Time time);

}  // namespace tspcp
