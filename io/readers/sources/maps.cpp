#include "io/readers/sources/maps.h"

#include <algorithm>
#include <set>
#include <utility>

#include "io/readers/sources/records.h"

namespace tspcp::readers {
namespace {

// Each innermost element gives a column, which covers a program's extensions too.
void add_leaves(XmlNode parent, Records& records) {
  for (const XmlNode child : parent) {
    const std::string name(local_name(child));
    // In GPX, "time" says when the point was recorded.
    if (child.type() != pugi::node_element || name == "time" || name == "link") continue;
    if (child.find_child([](XmlNode node) { return node.type() == pugi::node_element; })) {
      add_leaves(child, records);
    } else {
      records.set(name, text_in(child));
    }
  }
}

using GpxPlace = std::pair<std::string_view, std::string_view>;

GpxPlace place_of(XmlNode point) { return {attribute_named(point, "lat"), attribute_named(point, "lon")}; }

void add_placemark(XmlNode placemark, XmlNode point, const XmlText& document, Records& records) {
  records.start(document.place(placemark));
  for (const char* name : {"name", "description", "address"}) {
    if (const XmlNode child = child_named(placemark, name)) records.set(name, text_in(child));
  }
  const XmlNode data = child_named(placemark, "ExtendedData");
  for (const XmlNode field : descendants_named(data, "Data"))
    records.set(std::string(attribute_named(field, "name")), text_in(child_named(field, "value")));
  for (const XmlNode field : descendants_named(data, "SimpleData"))
    records.set(std::string(attribute_named(field, "name")), text_in(field));

  const std::string coordinates = text_in(child_named(point, "coordinates"));
  std::string_view rest = coordinates;
  const auto in_number = [](char c) { return c != ','; };
  const std::string_view longitude = take_while(rest, in_number);
  if (!rest.empty()) rest.remove_prefix(1);
  records.set_place(take_while(rest, in_number), longitude);
}

}  // namespace

Sheet gpx_sheet(const Input& input, const XmlText& document) {
  const std::vector<XmlNode> waypoints = descendants_named(document.root(), "wpt");
  const std::vector<XmlNode> route = descendants_named(document.root(), "rtept");
  std::vector<XmlNode> stops = waypoints.empty() ? route : waypoints;
  if (stops.empty()) {
    input.fail(child_named(document.root(), "trk")
                   ? "the GPX file holds only a track, which records a trip; export the stops as waypoints"
                   : "the GPX file has no waypoints");
  }
  // A round trip lists its start again at its end.
  if (waypoints.empty() && stops.size() > 2 && place_of(stops.front()) == place_of(stops.back()))
    stops.pop_back();

  Records records(input);
  std::set<GpxPlace> places;
  for (const XmlNode stop : stops) {
    records.start(document.place(stop));
    add_leaves(stop, records);
    records.set_place(place_of(stop).first, place_of(stop).second);
    if (!route.empty()) places.insert(place_of(stop));
  }
  Sheet sheet = records.finish();
  const auto strays =
      std::ranges::count_if(route, [&places](XmlNode point) { return !places.contains(place_of(point)); });
  if (strays > 0)
    sheet.warnings.push_back("the waypoints are the stops, which leaves out " + counted(strays, "point") +
                             " of the routes");
  return sheet;
}

Sheet kml_sheet(const Input& input, const XmlText& document) {
  Records records(input);
  int areas = 0;
  for (const XmlNode placemark : descendants_named(document.root(), "Placemark")) {
    const std::vector<XmlNode> points = descendants_named(placemark, "Point");
    for (const XmlNode point : points) add_placemark(placemark, point, document, records);
    const auto has = [placemark](std::string_view shape) {
      return !descendants_named(placemark, shape).empty();
    };
    if (!points.empty() || has("LineString") || has("Track")) continue;
    if (has("LinearRing") || has("Model")) {
      ++areas;
    } else {
      add_placemark(placemark, {}, document, records);  // the interpreter names the stop that has no place
    }
  }
  if (records.empty()) {
    input.fail(descendants_named(document.root(), "NetworkLink").empty()
                   ? "the KML file has no points; export the stops as placemarks"
                   : "the KML file only links to a map elsewhere; export it with its data");
  }
  Sheet sheet = records.finish();
  if (areas > 0)
    sheet.warnings.push_back("only points are stops, which leaves out " + counted(areas, "area"));
  return sheet;
}

}  // namespace tspcp::readers
