// What is measured at each step of a route: the leg, the running total, the times and the load. The route
// files, the driver's sheet, the report and the terminal all take their columns from this one list.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "io/writers/itinerary.h"

namespace tspcp {

inline constexpr std::int64_t kNotMeasured = INT64_MIN;

struct Measure {
  enum class Kind { kCost, kMoment, kDuration, kLoad };

  std::string_view heading;  // in a route file; io/readers/tables/saved_route.cpp must know it too
  std::string_view caption;  // for people
  Kind kind = Kind::kCost;
  // Scaled as in the instance; kNotMeasured at a step that has none.
  std::int64_t (*amount)(const Instance&, const Step&) = nullptr;
  // If set, the steps at which people are shown nothing, such as the leg before the start.
  bool (*is_idle)(const Step&) = nullptr;
};

// Those that apply to the route, in the order of their columns.
std::vector<Measure> measures_of(const Itinerary& itinerary);

}  // namespace tspcp
