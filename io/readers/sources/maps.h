// The points of a map in GPX or KML.
#pragma once

#include "io/readers/tables/tables.h"
#include "io/readers/text/xml_text.h"

namespace tspcp::readers {

// The waypoints are the stops; without any, the points of the routes are.
Sheet gpx_sheet(const Input& input, const XmlText& document);

// Each placemark with a point is a stop, and its extended data are columns.
Sheet kml_sheet(const Input& input, const XmlText& document);

}  // namespace tspcp::readers
