// What a reader found. read_instance() completes it in the same way for every layout: distances
// from the coordinates, times from the timetable, then the options.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/problem/decimal.h"
#include "core/problem/instance.h"
#include "io/read_options.h"

namespace tspcp::readers {

// Points, and the layout's own rule for the distance between them.
struct Coordinates {
  std::vector<Point> points;
  std::optional<DistanceRule> rule;  // if empty, `metric` applies
  Metric metric = Metric::kRounded;
  bool x_is_easting = false;  // on a map, x would be the longitude; TSPLIB puts the latitude first
};

// The times of one stop, in the file's units.
struct StopTimes {
  struct Span {
    Decimal open;
    std::optional<Decimal> close;
  };
  std::vector<Span> windows;
  Decimal service;
};

struct Timetable {
  std::vector<StopTimes> stops;  // empty, or one for each node
  bool has_times_of_day = false;
};

enum class CostUnit { kUnknown, kKilometres, kSeconds };

struct Draft {
  // `ids` may stay empty for 0, 1, ..., and `type` for whatever fits.
  Instance instance;
  std::optional<Coordinates> coordinates;  // in place of `instance.costs`
  Timetable timetable;

  CostUnit cost_unit = CostUnit::kUnknown;
  bool costs_are_times = false;      // the layout says so, whatever the unit
  bool distances_are_exact = false;  // they are rounded only to be stored, not by a rule
  std::string_view negative_time;    // the first negative entry of the matrix that gives the times

  int size() const { return coordinates ? static_cast<int>(coordinates->points.size()) : instance.size(); }
  void warn(std::string message) { instance.warnings.push_back(std::move(message)); }
};

}  // namespace tspcp::readers
