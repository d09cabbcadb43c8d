// What a route file says about each step: the columns of the CSV, which are also the properties in GeoJSON.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "io/writers/itinerary.h"

namespace tspcp {

struct RouteColumn {
  enum class Kind { kText, kNumber };

  std::string heading;
  Kind kind = Kind::kText;
  std::function<std::string(const Step&)> cell;
};

// The visit number; what is known of the stop, which includes every column of the input, as text; the leg and
// the running total; and the times. A heading that is added gets "route_" before it if the input has it
// already.
std::vector<RouteColumn> route_columns(const Itinerary& itinerary);

}  // namespace tspcp
