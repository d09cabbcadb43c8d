// What the routes for maps share. A place has its latitude in x and its longitude in y, as in the instance.
#pragma once

#include <string>
#include <vector>

#include "io/writers/itinerary.h"

namespace tspcp {

// Whether each stop has a latitude and a longitude, which the functions below need.
inline bool on_the_globe(const Instance& instance) {
  return instance.display_is_geographic && !instance.display.empty();
}

// The longitude is from -180 to 180, though the input may count it on to 360.
Point place_on_globe(const Instance& instance, int node);

// The line through the stops, in pieces that end at the date line, as RFC 7946 asks in section 3.1.9. Each
// leg takes the shorter way round. A tour of one stop has no line.
std::vector<std::vector<Point>> lines_cut_at_date_line(const Itinerary& itinerary);

// "Visit 2 at 08:30:00", "Return" or "Skipped". It holds no text of the user's, for map programs take it as
// HTML.
std::string visit_description(const Instance& instance, const Step& step);

// For the line of the route, as the return has no point that could tell of a break before it. Empty without
// one.
std::string break_description(const Itinerary& itinerary);

}  // namespace tspcp
