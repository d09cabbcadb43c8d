// The route as GPX 1.1: a waypoint for each stop, which map programs show, and a route through the visits,
// which navigation devices follow.

#include "io/writers/escapes.h"
#include "io/writers/route/globe.h"
#include "io/writers/route/route_file.h"
#include "io/writers/text.h"

namespace tspcp {
namespace {

// GPX allows -180 but not 180.
double gpx_longitude(double degrees) { return degrees >= 180 ? degrees - 360 : degrees; }

void write_gpx_point(TextOutput& out, std::string_view element, const Instance& instance, const Step& step) {
  const Point place = place_on_globe(instance, step.node);
  out << '<' << element << " lat=\"" << shortest_fixed_text(place.x) << "\" lon=\""
      << shortest_fixed_text(gpx_longitude(place.y)) << "\">";
  out << "<name>" << xml_text(stop_name(instance, step.node)) << "</name><desc>";
  out << visit_description(instance, step) << "</desc></" << element << ">\n";
}

}  // namespace

void write_route_gpx(TextOutput& out, const Itinerary& itinerary) {
  const Instance& instance = itinerary.instance;
  out << "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
         "<gpx version=\"1.1\" creator=\"tspcp " TSPCP_VERSION
         "\" xmlns=\"http://www.topografix.com/GPX/1/1\">\n";
  itinerary.for_each_row([&](const Step& step) {
    if (!step.is_return) write_gpx_point(out, "wpt", instance, step);
  });
  out << "<rte>\n<name>" << xml_text(instance.name) << "</name>\n";
  itinerary.for_each_step([&](const Step& step) { write_gpx_point(out, "rtept", instance, step); });
  out << "</rte>\n</gpx>\n";
}

}  // namespace tspcp
