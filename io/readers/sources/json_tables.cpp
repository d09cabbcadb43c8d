#include "io/readers/sources/json_tables.h"

#include <algorithm>
#include <map>

#include "io/readers/sources/records.h"

namespace tspcp::readers {
namespace {

constexpr std::size_t kLongestKeyPath = 200;

// A value as a cell. A list keeps its brackets, for it may be coordinates or windows.
std::string cell_of(JsonValue value) {
  if (value.is_null()) return "";
  if (value.is_string()) return value.text("a value");
  if (!value.is_array() && !value.is_object()) return std::string(value.place());
  std::string items;
  const auto add = [&items](const std::string& item) { items += (items.empty() ? "" : ", ") + item; };
  if (value.is_array()) {
    for (const JsonValue item : value.elements("a list")) add(item.is_null() ? "null" : cell_of(item));
    return "[" + items + "]";
  }
  for (const JsonMember& member : value.members_as_written("an object"))
    add(member.key + ": " + cell_of(member.value));
  return "{" + items + "}";
}

// An object inside a record gives columns such as "location.lat". A GeoJSON point gives its coordinates.
void add_members(JsonValue object, const std::string& prefix, Records& records) {
  for (const JsonMember& member : object.members_as_written("each record")) {
    const std::string key = prefix + member.key;
    const std::optional<JsonValue> position = member.value.find("coordinates");
    if (member.value.text_at("type") == "Point" && position && position->is_array()) {
      std::string numbers = cell_of(*position);
      std::erase_if(numbers, [](char c) { return contains("[],", c); });
      records.set(key, "POINT (" + numbers + ")");
    } else if (member.value.is_object() && key.size() < kLongestKeyPath) {
      add_members(member.value, key + ".", records);
    } else {
      records.set(key, cell_of(member.value));
    }
  }
}

bool lists_records(JsonValue value) {
  const std::optional<JsonValue> first = value.first_element();
  return first && first->is_object();
}

Sheet rows_sheet(JsonValue list) {
  TableBuilder builder(list.input());
  for (const JsonValue row : list.elements("the records")) {
    builder.start_row(list.input().line_of(row.place()));
    int column = 0;
    for (const JsonValue cell : row.elements("each row"))
      builder.set(column++, cell.is_null() ? "null" : cell_of(cell));
  }
  return {builder.finish()};
}

// The values of a column: a list, or an object whose keys count the rows, as pandas writes by default.
// Empty for anything else.
std::vector<JsonValue> column_values(JsonValue column) {
  std::vector<JsonValue> values = column.is_array() ? column.elements("a column") : std::vector<JsonValue>();
  for (const JsonMember& member :
       column.is_object() ? column.members_as_written("a column") : std::vector<JsonMember>()) {
    if (parse_digits(member.key) != std::ssize(values)) return {};
    values.push_back(member.value);
  }
  if (!values.empty() && (values.front().is_array() || values.front().is_object())) values.clear();
  return values;
}

bool are_columns(const std::vector<JsonMember>& members) {
  const auto length = [](const JsonMember& member) { return column_values(member.value).size(); };
  const std::size_t first = members.size() > 1 ? length(members.front()) : 0;
  return first > 0 && std::ranges::count(members, first, length) == std::ssize(members);
}

Sheet columns_sheet(const Input& input, const std::vector<JsonMember>& members) {
  std::vector<std::vector<JsonValue>> columns;
  columns.reserve(members.size());
  for (const JsonMember& member : members) columns.push_back(column_values(member.value));
  Records records(input);
  for (std::size_t row = 0; row < columns.front().size(); ++row) {
    records.start(columns.front()[row].place());
    for (std::size_t k = 0; k < columns.size(); ++k) records.set(members[k].key, cell_of(columns[k][row]));
  }
  return records.finish();
}

class GeoJsonReader {
 public:
  explicit GeoJsonReader(JsonValue root) : root_(root), records_(root.input()) {
    // Only the standard's forerunner has "crs". Coordinates in any other system are taken as a plane.
    const std::optional<JsonValue> system = root.find("crs");
    const std::optional<JsonValue> properties = system ? system->find("properties") : std::nullopt;
    const std::string name = properties ? properties->text_at("name") : "";
    const auto is_named = [&name](std::string_view code) { return name.ends_with(code); };
    if (!name.empty() && std::ranges::none_of(first_words("CRS84 CRS83 4326 4258 4269 4283", 6), is_named))
      plane_ = name;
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
      sheet.warnings.push_back("the coordinates are in " + excerpt(plane_) +
                               ", and are read as a flat plane");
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
    records_.start(position.value_or(feature).place());
    if (const std::optional<JsonValue> properties = feature.find("properties"))
      add_members(*properties, "", records_);
    if (const std::optional<JsonValue> id = feature.find("id")) records_.set("id", cell_of(*id));
    std::vector<std::string_view> numbers;
    for (const JsonValue number : position ? position->elements("a position") : std::vector<JsonValue>())
      numbers.push_back(number.word("a coordinate"));
    numbers.resize(2);
    if (plane_.empty()) return records_.set_place(numbers[1], numbers[0]);
    records_.set_plane_place(numbers[0], numbers[1]);
  }

  JsonValue root_;
  Records records_;
  std::string plane_;                  // the name of a system that is not in degrees
  std::map<std::string, int> others_;  // how many shapes there are of each other type
};

}  // namespace

bool is_json_records(JsonValue root) {
  if (!root.is_object()) return root.first_element().has_value();
  const std::vector<JsonMember> members = root.members_as_written("the file");
  return std::ranges::count_if(members, lists_records, &JsonMember::value) == 1 || are_columns(members);
}

Sheet records_sheet(JsonValue root) {
  std::vector<JsonMember> others =
      root.is_object() ? root.members_as_written("the file") : std::vector<JsonMember>();
  if (are_columns(others)) return columns_sheet(root.input(), others);
  JsonValue list = root;
  if (const auto found = std::ranges::find_if(others, lists_records, &JsonMember::value);
      found != others.end()) {
    list = found->value;
    others.erase(found);
  }
  if (!lists_records(list)) return rows_sheet(list);

  Records records(root.input());
  for (const JsonValue record : list.elements("the records")) {
    records.start(record.place());
    add_members(record, "", records);
  }
  Sheet sheet = records.finish();
  for (const JsonMember& other : others) {
    sheet.ignored.push_back(other.key);
    const bool may_matter = other.value.is_array() || other.value.find("lat") ||
                            other.value.find("latitude") || other.value.find("x") ||
                            is_one_of(lower_case(other.key), "depot start end origin");
    if (may_matter)
      sheet.warnings.push_back("only the list of records is read, and " + excerpt(other.key) + " is ignored");
  }
  return sheet;
}

bool is_geojson(JsonValue root) {
  if (const std::optional<JsonValue> first = root.first_element()) return first->text_at("type") == "Feature";
  return is_one_of(root.text_at("type"),
                   "FeatureCollection Feature Point MultiPoint GeometryCollection LineString MultiLineString "
                   "Polygon MultiPolygon");
}

Sheet geojson_sheet(JsonValue root) { return GeoJsonReader(root).read(); }

}  // namespace tspcp::readers
