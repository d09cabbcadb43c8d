// GeoJSON (RFC 7946), and its forerunner, which may name another system of coordinates.
#include <algorithm>
#include <cmath>
#include <map>

#include "io/readers/sources/json_tables.h"

namespace tspcp::readers {
namespace {

// EPSG numbers most systems of degrees from 4000 to 4999. A few planes are among them, but their numbers are
// far too large for degrees.
bool is_in_degrees(std::string_view system, std::string_view first_number) {
  const std::string_view code = system.substr(system.find_last_of(":/") + 1);
  const bool may_be = (code.size() == 4 && code.front() == '4') || contains(code, "CRS") ||
                      is_one_of(code, "6318 6365 6668 6706 7844") || plain_name(code) == "wgs84";
  return may_be && std::abs(to_double(parse_decimal(first_number).value_or(Decimal{}))) <= 360;
}

class GeoJsonReader {
 public:
  explicit GeoJsonReader(JsonValue root) : root_(root), records_(root.input()) {
    const std::optional<JsonValue> system = root.find("crs");
    if (const std::optional<JsonValue> properties = system ? system->find("properties") : std::nullopt)
      plane_ = properties->text_at("name") + properties->text_at("code");
  }

  Sheet read() {
    if (const std::optional<JsonValue> features = root_.is_array() ? root_ : root_.find("features")) {
      for (const JsonValue feature : features->elements("\"features\"")) read_feature(feature);
    } else if (root_.text_at("type") == "Feature") {
      read_feature(root_);
    } else {
      read_geometry(root_, root_);
    }
    if (records_.empty())
      root_.fail("the GeoJSON has no points; export the stops, or the centres of its shapes, as points");
    Sheet sheet = records_.finish();
    for (const auto& [type, count] : others_) {
      sheet.ignored.push_back(type);
      // A line is most likely a route drawn through the points, but an area may be a place to visit.
      if (!type.ends_with("LineString"))
        sheet.warnings.push_back("only points are stops, which leaves out " + counted(count, "shape") +
                                 " of type " + excerpt(type));
    }
    if (!plane_.empty())
      sheet.warnings.push_back(
          "the coordinates are in " + excerpt(plane_) +
          ", and are read as a flat plane; if they are degrees, add --distance haversine");
    return sheet;
  }

 private:
  void read_feature(JsonValue feature) {
    if (const std::optional<JsonValue> geometry = feature.find("geometry"))
      return read_geometry(feature, *geometry);
    add_stop(feature, std::nullopt);  // the interpreter names the stop that has no place
  }

  void read_geometry(JsonValue feature, JsonValue geometry) {
    const std::string type = geometry.get("type").text("\"type\"");
    if (type == "Point") {
      add_stop(feature, geometry.find("coordinates"));
    } else if (type == "MultiPoint") {
      for (const JsonValue position : geometry.get("coordinates").elements("\"coordinates\""))
        add_stop(feature, position);
    } else if (type == "GeometryCollection") {
      for (const JsonValue part : geometry.get("geometries").elements("\"geometries\""))
        read_geometry(feature, part);
    } else {
      ++others_[type];
    }
  }

  void add_stop(JsonValue feature, std::optional<JsonValue> position) {
    std::vector<std::string_view> numbers;
    for (const JsonValue number : position ? position->elements("a position") : std::vector<JsonValue>())
      numbers.push_back(number.word("a coordinate"));
    numbers.resize(2);
    if (records_.empty() && is_in_degrees(plane_, numbers[0])) plane_.clear();

    records_.start(position.value_or(feature).place());
    if (const std::optional<JsonValue> properties = feature.find("properties"))
      add_json_data(*properties, records_);
    // Beside its properties, a feature may have an id, and members that the standard does not know.
    for (const JsonMember& member : feature.members_as_written("a feature")) {
      if (!is_one_of(lower_case(member.key), "type geometry geometries coordinates properties bbox crs"))
        add_json_data(member.key, member.value, records_);
    }
    if (plane_.empty()) return records_.set_place(numbers[1], numbers[0]);
    records_.set_plane_place(numbers[0], numbers[1]);
  }

  JsonValue root_;
  Records records_;
  std::string plane_;                  // the name of a system that is not in degrees
  std::map<std::string, int> others_;  // how many shapes there are of each other type
};

}  // namespace

bool is_geojson(JsonValue root) {
  if (const std::optional<JsonValue> first = root.first_element()) return first->text_at("type") == "Feature";
  return is_one_of(root.text_at("type"),
                   "FeatureCollection Feature Point MultiPoint GeometryCollection LineString MultiLineString "
                   "Polygon MultiPolygon");
}

Sheet geojson_sheet(JsonValue root) { return GeoJsonReader(root).read(); }

}  // namespace tspcp::readers
