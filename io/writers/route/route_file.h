// The files of `--route`: the stops in order, for a spreadsheet, a navigation device or a map.
#pragma once

#include "io/writers/itinerary.h"
#include "io/writers/text_output.h"

namespace tspcp {

// Each needs a tour.
void write_route_csv(TextOutput& out, const Itinerary& itinerary);
// Throws OutputError, for example if the route has more rows than a sheet can.
void write_route_xlsx(TextOutput& out, const Itinerary& itinerary);

// These also need an instance that is `on_the_globe`.
void write_route_gpx(TextOutput& out, const Itinerary& itinerary);
void write_route_kml(TextOutput& out, const Itinerary& itinerary);
void write_route_geojson(TextOutput& out, const Itinerary& itinerary);

}  // namespace tspcp
