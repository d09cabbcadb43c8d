// The points of a map in GPX or KML.
#pragma once

#include <optional>

#include "io/readers/sources/records.h"
#include "io/readers/text/xml_text.h"
#include "io/readers/text/zip.h"

namespace tspcp::readers {

// The waypoints are the stops; without any, the points of the routes are.
Sheet gpx_sheet(const Input& input, const XmlText& document);

// Each placemark with a point is a stop, and its extended data are columns.
Sheet kml_sheet(const Input& input, const XmlText& document);

// The same for the main file of an archive, and for the files in it that links lead to. Empty if it has none.
std::optional<Sheet> kmz_sheet(const Input& input, ZipArchive& archive);

// What both formats share: programs keep their own data in elements of any namespace. Each innermost element
// and each attribute under `parent` gives a column, and a repeated one gives another, such as "open 2".
void add_xml_data(XmlNode parent, Records& records);

}  // namespace tspcp::readers
