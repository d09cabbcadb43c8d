// The route as GeoJSON (RFC 7946): a point for each stop, in the order of the visits and with the skipped
// stops last, and the line through the visits.

#include "io/writers/escapes.h"
#include "io/writers/names.h"
#include "io/writers/route/columns.h"
#include "io/writers/route/globe.h"
#include "io/writers/route/route_file.h"
#include "io/writers/text.h"

namespace tspcp {
namespace {

void write_position(TextOutput& out, const Point& place) {
  out << '[' << shortest_text(place.y) << ", " << shortest_text(place.x) << ']';  // the longitude is first
}

void write_stop_features(TextOutput& out, const Itinerary& itinerary) {
  const std::vector<RouteColumn> columns = route_columns(itinerary);
  std::vector<std::string> keys = distinct_headings(columns);
  for (std::string& key : keys) key = json_literal(key);
  itinerary.for_each_row([&](const Step& step) {
    if (step.is_return) return;
    out << (step.number != 1 ? ",\n" : "")
        << R"({"type": "Feature", "geometry": {"type": "Point", "coordinates": )";
    write_position(out, place_on_globe(itinerary.instance, step.node));
    out << R"(}, "properties": {)";
    for (std::size_t i = 0; i < columns.size(); ++i) {
      const std::string cell = columns[i].cell(step);
      out << (i > 0 ? ", " : "") << keys[i] << ": ";
      if (columns[i].kind == RouteColumn::Kind::kNumber && cell != kSkippedVisit) {
        out << (cell.empty() ? "null" : cell);
      } else {
        out << json_literal(cell);
      }
    }
    out << "}}";
  });
}

void write_positions(TextOutput& out, const std::vector<Point>& line) {
  for (const Point& place : line) write_position(out << (&place == line.data() ? "[" : ", "), place);
  out << ']';
}

void write_line_feature(TextOutput& out, const Itinerary& itinerary) {
  const Instance& instance = itinerary.instance;
  const std::vector<std::vector<Point>> lines = lines_cut_at_date_line(itinerary);
  if (lines.empty()) return;
  out << ",\n"
      << R"({"type": "Feature", "geometry": {"type": )";
  if (lines.size() == 1) {
    write_positions(out << R"("LineString", "coordinates": )", lines.front());
  } else {
    out << R"("MultiLineString", "coordinates": )";
    for (const auto& line : lines) write_positions(out << (&line == lines.data() ? "[" : ", "), line);
    out << ']';
  }
  out << R"(}, "properties": {"route": )" << json_literal(instance.name) << R"(, "route_cost": )"
      << value_text(itinerary.cost(), instance.cost_decimals);
  if (const std::string rest = break_description(itinerary); !rest.empty())
    out << R"(, "route_break": )" << json_literal(rest);
  out << "}}";
}

}  // namespace

void write_route_geojson(TextOutput& out, const Itinerary& itinerary) {
  out << R"({"type": "FeatureCollection", "features": [)" << '\n';
  write_stop_features(out, itinerary);
  write_line_feature(out, itinerary);
  out << "\n]}\n";
}

}  // namespace tspcp
