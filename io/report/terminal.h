// What a person reads on standard error about an instance and its results.
#pragma once

#include <string>

#include "core/problem/instance.h"
#include "core/problem/result.h"
#include "io/writers/itinerary.h"

namespace tspcp::report {

// One line on which column was used as what, which were ignored, and the units. Empty for a layout that has
// neither columns nor units.
std::string reading_line(const Instance& instance);

// A row for each visit, and then the totals. A long route loses its middle, and names are cut so that a row
// fits in `width` columns.
std::string route_table(const Itinerary& itinerary, int width);

// The first and last stops on one line, for a log.
std::string route_line(const Itinerary& itinerary);

// "skipped: Bakery, Mill". A long list is cut short, and an empty one gives no line.
std::string skipped_line(const Itinerary& itinerary);

// What `tspcp bounds` found.
std::string bounds_table(const Instance& instance, const BoundsReport& report);

}  // namespace tspcp::report
