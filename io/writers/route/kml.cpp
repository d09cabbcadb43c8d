// The route as KML 2.2: a placemark for each stop, in the order of the visits and with the skipped stops
// last, and the line through the visits. The route's columns go with each stop, so that the file is read
// again with its windows.

#include "io/writers/escapes.h"
#include "io/writers/route/columns.h"
#include "io/writers/route/globe.h"
#include "io/writers/route/route_file.h"
#include "io/writers/text.h"

namespace tspcp {
namespace {

std::string kml_position(const Instance& instance, int node) {
  const Point place = place_on_globe(instance, node);
  return shortest_fixed_text(place.y) + "," + shortest_fixed_text(place.x);  // the longitude is first
}

void write_placemarks(TextOutput& out, const Itinerary& itinerary) {
  const Instance& instance = itinerary.instance;
  const std::vector<RouteColumn> columns = route_columns(itinerary);
  const std::vector<std::string> keys = distinct_headings(columns, {"description", "Description"});
  itinerary.for_each_row([&](const Step& step) {
    if (step.is_return) return;
    out << "<Placemark><name>" << xml_text(stop_name(instance, step.node)) << "</name><description>"
        << visit_description(instance, step) << "</description><ExtendedData>";
    for (std::size_t i = 0; i < columns.size(); ++i) {
      out << "<Data name=\"" << xml_text(keys[i]) << "\"><value>" << xml_text(columns[i].cell(step))
          << "</value></Data>";
    }
    out << "</ExtendedData><Point><coordinates>" << kml_position(instance, step.node)
        << "</coordinates></Point></Placemark>\n";
  });
}

}  // namespace

void write_route_kml(TextOutput& out, const Itinerary& itinerary) {
  const std::string name = "<name>" + xml_text(itinerary.instance.name) + "</name>";
  out << "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<kml xmlns=\"http://www.opengis.net/kml/2.2\">\n"
      << "<Document>" << name << '\n';
  write_placemarks(out, itinerary);
  if (itinerary.steps() > 1) {
    // A tessellated line follows the ground, and takes the shorter way round.
    out << "<Placemark>" << name;
    if (const std::string rest = break_description(itinerary); !rest.empty())
      out << "<description>" << xml_text(rest) << "</description>";
    out << "<LineString><tessellate>1</tessellate><coordinates>\n";
    itinerary.for_each_step(
        [&](const Step& step) { out << kml_position(itinerary.instance, step.node) << '\n'; });
    out << "</coordinates></LineString></Placemark>\n";
  }
  out << "</Document>\n</kml>\n";
}

}  // namespace tspcp
