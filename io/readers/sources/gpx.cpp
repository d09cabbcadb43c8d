// GPX 1.0 and 1.1.
#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "io/readers/sources/maps.h"

namespace tspcp::readers {
namespace {

using GpxPlace = std::pair<double, double>;

// One file may write the same place with more digits or fewer, so it is taken to about a metre.
GpxPlace place_of(XmlNode point) {
  const auto rounded = [point](const char* axis) {
    return std::round(point.attribute(axis).as_double() * 1e5);
  };
  return {rounded("lat"), rounded("lon")};
}

// Such a point only draws a route along the road that its author wants. Garmin marks it with an element, and
// other programs with the point's type.
bool only_shapes_route(XmlNode point) {
  return !descendants_named(point, "ShapingPoint").empty() ||
         plain_name(text_in(child_named(point, "type"))).starts_with("shaping");
}

Sheet sheet_of_points(const Input& input, const XmlText& document, const std::vector<XmlNode>& stops,
                      const std::map<GpxPlace, XmlNode>& twins) {
  Records records(input);
  for (const XmlNode stop : stops) {
    records.start(document.place(stop));
    add_xml_data(stop, records);
    if (const auto twin = twins.empty() ? twins.end() : twins.find(place_of(stop)); twin != twins.end())
      add_xml_data(twin->second, records);
    records.set_place(attribute_named(stop, "lat"), attribute_named(stop, "lon"));
  }
  return records.finish();
}

// A route's point at the place of a waypoint may add data to it.
Sheet sheet_of_waypoints(const Input& input, const XmlText& document, const std::vector<XmlNode>& waypoints,
                         const std::vector<XmlNode>& route) {
  if (route.empty()) return sheet_of_points(input, document, waypoints, {});
  std::map<GpxPlace, XmlNode> on_route;
  for (const XmlNode point : route) on_route.emplace(place_of(point), point);
  Sheet sheet = sheet_of_points(input, document, waypoints, on_route);
  for (const XmlNode waypoint : waypoints) on_route.erase(place_of(waypoint));
  if (!on_route.empty())
    sheet.warnings.push_back("the waypoints are the stops, which leaves out " +
                             counted(std::ssize(on_route), "point") + " of the routes");
  return sheet;
}

}  // namespace

Sheet gpx_sheet(const Input& input, const XmlText& document) {
  const XmlNode root = document.root();
  const std::vector<XmlNode> waypoints = descendants_named(root, "wpt");
  std::vector<XmlNode> route = descendants_named(root, "rtept");
  const auto shaping = static_cast<std::int64_t>(std::erase_if(route, only_shapes_route));
  if (waypoints.empty() && route.empty()) {
    input.fail(child_named(root, "trk")
                   ? "the GPX file holds only a track, which records a trip; export the stops as waypoints"
                   : "the GPX file has no waypoints");
  }
  // A round trip lists its start again at its end.
  if (route.size() > 2 && place_of(route.front()) == place_of(route.back())) route.pop_back();

  Sheet sheet = waypoints.empty() ? sheet_of_points(input, document, route, {})
                                  : sheet_of_waypoints(input, document, waypoints, route);
  if (shaping > 0)
    sheet.warnings.push_back("a shaping point is no stop, which leaves out " + counted(shaping, "point"));
  std::vector<std::string> names;
  for (const XmlNode one : descendants_named(root, "rte")) {
    if (!child_named(one, "rtept")) continue;
    const std::string name = text_in(child_named(one, "name"));
    names.push_back(name.empty() ? std::to_string(names.size() + 1) : name);
  }
  if (names.size() > 1)
    sheet.warnings.push_back("the routes " + excerpts(names) +
                             " are planned as one tour; to plan them apart, export each alone");
  if (child_named(root, "trk")) sheet.ignored.emplace_back("trk");
  if (attribute_named(root, "creator").starts_with("tspcp"))
    sheet.warnings.push_back(
        "--route wrote this GPX file, which keeps only the names and places of the stops: it lacks any "
        "windows, service times, road costs and other rules; solve the original file to have them");
  return sheet;
}

}  // namespace tspcp::readers
