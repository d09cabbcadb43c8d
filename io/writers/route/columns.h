// What a route file says about each step: the columns of the CSV and the workbook, which are also the
// properties in GeoJSON and the extended data in KML.
#pragma once

#include <functional>
#include <set>
#include <string>
#include <vector>

#include "io/writers/itinerary.h"

namespace tspcp {

struct RouteColumn {
  // A number has a decimal point, and a clock time reads HH:MM:SS. The input's cells are as they were typed.
  enum class Kind { kText, kNumber, kClock, kInput };

  std::string heading;
  Kind kind = Kind::kText;
  std::function<std::string(const Step&)> cell;
  std::string role;  // what a column of the input was read as; empty if it was ignored
};

// Every column of the input's list of stops; none if it has no such list.
std::vector<RouteColumn> input_columns(const Instance& instance);

// The visit number, or the word "skipped"; the input's columns; what else is known of the stop; and the
// measures. A heading that is added gets "route_" before it if the input has it already.
std::vector<RouteColumn> route_columns(const Itinerary& itinerary);

// A table may repeat a heading or leave one out, but the keys of a map's properties must differ from each
// other, and from those that are `taken`.
std::vector<std::string> distinct_headings(const std::vector<RouteColumn>& columns,
                                           std::set<std::string> taken = {});

}  // namespace tspcp
