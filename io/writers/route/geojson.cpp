// The route as GeoJSON (RFC 7946): a point for each stop, in the order of the visits, and the line through
// them.

#include <set>

#include "io/writers/escapes.h"
#include "io/writers/route/columns.h"
#include "io/writers/route/route_file.h"
#include "io/writers/text.h"

namespace tspcp {
namespace {

// As JSON. A table may repeat a heading or leave one out, but the keys of an object must differ.
std::vector<std::string> property_keys(const std::vector<RouteColumn>& columns) {
  std::vector<std::string> keys;
  std::set<std::string> taken;
  for (const RouteColumn& column : columns) {
    const std::string stem = column.heading.empty() ? "column" : column.heading;
    std::string key = stem;
    for (int copy = 2; !taken.insert(key).second; ++copy) key = stem + "_" + std::to_string(copy);
    keys.push_back(json_literal(key));
  }
  return keys;
}

void write_position(TextOutput& out, const Point& place) {
  out << '[' << shortest_text(place.y) << ", " << shortest_text(place.x) << ']';  // the longitude is first
}

void write_stop_features(TextOutput& out, const Itinerary& itinerary) {
  const std::vector<RouteColumn> columns = route_columns(itinerary);
  const std::vector<std::string> keys = property_keys(columns);
  itinerary.for_each_step([&](const Step& step) {
    if (step.is_return) return;
    out << (step.number > 1 ? ",\n" : "")
        << R"({"type": "Feature", "geometry": {"type": "Point", "coordinates": )";
    write_position(out, itinerary.instance.display[step.node]);
    out << R"(}, "properties": {)";
    for (std::size_t i = 0; i < columns.size(); ++i) {
      const std::string cell = columns[i].cell(step);
      out << (i > 0 ? ", " : "") << keys[i] << ": ";
      if (columns[i].kind == RouteColumn::Kind::kNumber) {
        out << cell;
      } else {
        out << json_literal(cell);
      }
    }
    out << "}}";
  });
}

void write_line_feature(TextOutput& out, const Itinerary& itinerary) {
  const Instance& instance = itinerary.instance;
  Cost cost = 0;
  out << R"({"type": "Feature", "geometry": {"type": "LineString", "coordinates": [)";
  itinerary.for_each_step([&](const Step& step) {
    if (step.number > 1) out << ", ";
    write_position(out, instance.display[step.node]);
    cost = step.total;
  });
  out << R"(]}, "properties": {"route": )" << json_literal(instance.name) << R"(, "route_cost": )"
      << value_text(cost, instance.cost_decimals) << "}}";
}

}  // namespace

void write_route_geojson(TextOutput& out, const Itinerary& itinerary) {
  out << R"({"type": "FeatureCollection", "features": [)" << '\n';
  write_stop_features(out, itinerary);
  if (itinerary.steps() > 1) write_line_feature(out << ",\n", itinerary);  // a line needs two positions
  out << "\n]}\n";
}

}  // namespace tspcp
