// The files of `--route`: the stops in order, for a spreadsheet, a navigation device or a map.
#pragma once

#include <array>
#include <string_view>

#include "io/writers/itinerary.h"
#include "io/writers/text_output.h"

namespace tspcp {

// Each needs a tour. The last two need an instance that is `on_the_globe`.
void write_route_csv(TextOutput& out, const Itinerary& itinerary);
void write_route_gpx(TextOutput& out, const Itinerary& itinerary);
void write_route_geojson(TextOutput& out, const Itinerary& itinerary);

// Whether each stop has a latitude and a longitude.
inline bool on_the_globe(const Instance& instance) {
  return instance.display_is_geographic && !instance.display.empty();
}

struct RouteFormat {
  std::string_view extension;
  void (*write)(TextOutput&, const Itinerary&) = nullptr;
  bool needs_globe = false;
};

inline constexpr std::array kRouteFormats = {
    RouteFormat{".csv", write_route_csv, false},
    RouteFormat{".gpx", write_route_gpx, true},
    RouteFormat{".geojson", write_route_geojson, true},
};

}  // namespace tspcp
