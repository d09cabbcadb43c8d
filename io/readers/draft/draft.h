// What a reader found. read_instance() completes it in the same way for every layout: distances
// from the coordinates, the ends of the tour, then times from the timetable.
#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "core/problem/decimal.h"
#include "core/problem/instance.h"
#include "io/input_error.h"
#include "io/read_options.h"
#include "io/readers/text/calendar.h"
#include "io/readers/text/units.h"

namespace tspcp::readers {

// Points, and the layout's own rule for the distance between them.
struct Coordinates {
  std::vector<Point> points;
  std::optional<DistanceRule> rule;  // if empty, `metric` applies
  Metric metric = Metric::kRounded;
  bool x_is_easting = false;  // on a map, x would be the longitude; TSPLIB puts the latitude first
};

// The times of one stop, in the unit of time.
struct StopTimes {
  struct Span {
    std::optional<Decimal> open;
    std::optional<Decimal> close;
  };
  std::vector<Span> windows;
  Decimal service;
};

struct BreakTimes {
  Decimal duration;
  Decimal open;
  Decimal close;
};

struct Timetable {
  std::vector<StopTimes> stops;  // empty, or one for each node
  std::optional<Decimal> departure;
  std::optional<Decimal> deadline;  // for the last visit
  std::optional<BreakTimes> rest;
  bool has_times_of_day = false;
  bool states_units = false;        // some time came with a unit, as "10 min" does
  bool service_lacks_unit = false;  // some service time is a plain number, or such as "5:00"
  Calendar calendar;
};

// Whether and why a stop is visited, as a file states it.
struct StopChoice {
  std::optional<Decimal> prize;
  std::optional<Decimal> skip_cost;
  bool required = false;
  bool in_group = false;
  long group_line = 0;  // of `Draft::groups_file`, on which the stop joins its group
};

struct Draft {
  // `ids` may stay empty for 0, 1, ..., and `type` for whatever fits.
  Instance instance;
  std::optional<Coordinates> coordinates;  // in place of `instance.costs`
  Timetable timetable;
  std::vector<std::optional<Decimal>> late_costs;  // up to the last node that has one
  double late_costs_per = 0;        // the seconds of delay that they are charged for, if the file says
  Amount total_load = 0;            // of the amounts that were read, in the instance's `load_decimals`
  bool ships_by_column = false;     // the shipments come from the role deliver-to
  std::vector<StopChoice> choices;  // up to the last node that has one
  std::string groups_file;
  std::optional<Decimal> max_cost;

  Unit cost_unit = Unit::kUnknown;
  Unit times_unit = Unit::kUnknown;  // of `instance.times` as the file gives them
  Unit time_unit = Unit::kUnknown;   // of all times, once the timetable is applied
  bool costs_are_times = false;      // the layout says so, whatever the unit
  bool distances_are_exact = false;  // they are rounded only to be stored, not by a rule
  bool may_mark_missing_arcs =
      false;                    // a person or a script wrote the costs, and may mean "no road" by -1 or 0
  bool start_is_given = false;  // the file says where the tour starts; otherwise it is the first stop
  // What to report if the matrix that gives the travel times is used as such: it has a negative entry.
  std::optional<InputError> negative_time;

  int size() const { return coordinates ? static_cast<int>(coordinates->points.size()) : instance.size(); }
  // The unit of what travel times are made from.
  Unit travel_unit() const { return instance.times ? times_unit : cost_unit; }
  void warn(std::string message) { instance.warnings.push_back(std::move(message)); }
};

}  // namespace tspcp::readers
