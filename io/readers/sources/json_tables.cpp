#include "io/readers/sources/json_tables.h"

#include <algorithm>
#include <map>
#include <set>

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

bool lists_records(JsonValue value) {
  const std::optional<JsonValue> first = value.first_element();
  return first && first->is_object();
}

void add_cells(JsonValue row, int column, TableBuilder& builder) {
  for (const JsonValue cell : row.elements("each row"))
    builder.set(column++, cell.is_null() ? "null" : cell_of(cell));
}

Sheet rows_sheet(JsonValue list) {
  TableBuilder builder(list.input());
  for (const JsonValue row : list.elements("the records")) {
    builder.start_row(list.input().line_of(row.place()));
    add_cells(row, 0, builder);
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

// Whether each member is an object, as in {"Depot": {...}, "Mill": {...}}.
bool are_objects(const std::vector<JsonMember>& members) {
  return members.size() > 1 && std::ranges::all_of(members, &JsonValue::is_object, &JsonMember::value);
}

// Whether the inner keys are the outer ones again. A stop that no arc leaves may be among the inner alone.
bool link_each_other(const std::vector<JsonMember>& members) {
  std::set<std::string> inner;
  for (const JsonMember& member : members) {
    for (const JsonMember& entry : member.value.members_as_written("a row")) inner.insert(entry.key);
  }
  const std::size_t shared = std::ranges::count_if(
      members, [&inner](const JsonMember& member) { return inner.contains(member.key); });
  return are_columns(members) ? shared == inner.size() : shared > 0 && 2 * shared >= inner.size();
}

// The outer key is the origin. An entry is a cost, or has columns of its own, such as "km" and "minutes".
Sheet arcs_sheet(const Input& input, const std::vector<JsonMember>& members) {
  Records records(input);
  const auto start_arc = [&records](const JsonMember& from, const JsonMember& to) {
    records.start(to.key_place);
    records.set("from", from.key);
    records.set("to", to.key);
  };
  for (const JsonMember& stop : members) start_arc(stop, stop);  // which numbers the stops in this order
  for (const JsonMember& from : members) {
    for (const JsonMember& to : from.value.members_as_written("a row")) {
      start_arc(from, to);
      if (to.value.is_object()) {
        add_json_data(to.value, records);
      } else if (!to.value.is_null()) {
        records.set("cost", cell_of(to.value));
      }
    }
  }
  return records.finish();
}

// Whether the keys are headings, and not the names of stops.
bool are_headings(const std::vector<JsonMember>& members) {
  return std::ranges::count_if(members,
                               [](const JsonMember& member) {
                                 return read_heading(member.key, TableKind::kStops).role ||
                                        read_heading(member.key, TableKind::kArcs).role;
                               }) *
             2 >=
         std::ssize(members);
}

// One key names the stop, and the other the column. pandas puts the columns outside.
Sheet keyed_stops_sheet(const Input& input, const std::vector<JsonMember>& members) {
  const bool columns_outside =
      are_headings(members) && !are_headings(members.front().value.members_as_written("a record"));
  std::vector<std::vector<JsonMember>> stops;  // the key of each, and then its columns
  std::map<std::string, std::size_t> positions;
  for (const JsonMember& outer : members) {
    if (!columns_outside) stops.push_back({outer});
    for (const JsonMember& inner : outer.value.members_as_written("a record")) {
      if (columns_outside && positions.emplace(inner.key, stops.size()).second) stops.push_back({inner});
      (columns_outside ? stops[positions[inner.key]] : stops.back())
          .push_back({columns_outside ? outer.key : inner.key, inner.key_place, inner.value});
    }
  }
  Records records(input);
  for (const std::vector<JsonMember>& stop : stops) {
    records.start(stop.front().key_place);
    for (std::size_t k = 1; k < stop.size(); ++k) add_json_data(stop[k].key, stop[k].value, records);
    const bool has_name = std::ranges::count(stop, "name", &JsonMember::key) > 0;
    records.set(has_name || is_number(stop.front().key) ? "id" : "name", stop.front().key);
  }
  return records.finish();
}

// {"Depot": [0, 5, 7], ...} has the rows of a matrix, and {"Depot": [52.5, 13.4], ...} has points.
bool are_named_rows(const std::vector<JsonMember>& members) {
  if (!members.front().value.is_array() || members.size() < 3 || are_headings(members)) return false;
  const std::size_t length = column_values(members.front().value).size();
  return length == 2 || length == members.size();
}

Sheet named_rows_sheet(const Input& input, const std::vector<JsonMember>& members) {
  TableBuilder builder(input);
  if (column_values(members.front().value).size() == 2) {
    int column = 0;
    for (const char* heading : {"name", "x", "y"}) builder.set(column++, heading);
  }
  for (const JsonMember& member : members) {
    builder.start_row(input.line_of(member.key_place));
    builder.set(0, member.key);
    add_cells(member.value, 1, builder);
  }
  return {builder.finish()};
}

// The members of the root, or those of the one object that it wraps.
std::vector<JsonMember> top_members(JsonValue root) {
  if (!root.is_object()) return {};
  std::vector<JsonMember> members = root.members_as_written("the file");
  return members.size() == 1 && members.front().value.is_object() ? top_members(members.front().value)
                                                                  : members;
}

}  // namespace

void add_json_data(JsonValue object, Records& records) {
  for (const JsonMember& member : object.members_as_written("each record"))
    add_json_data(member.key, member.value, records);
}

void add_json_data(const std::string& key, JsonValue value, Records& records) {
  const std::optional<JsonValue> position = value.find("coordinates");
  if (value.text_at("type") == "Point" && position && position->is_array()) {
    std::string numbers = cell_of(*position);
    std::erase_if(numbers, [](char c) { return contains("[],", c); });
    records.set(key, "POINT (" + numbers + ")");
  } else if (value.is_object() && key.size() < kLongestKeyPath) {
    for (const JsonMember& member : value.members_as_written("an object"))
      add_json_data(key + "." + member.key, member.value, records);
  } else {
    records.set(key, cell_of(value));
  }
}

JsonValue list_in(JsonValue root) {
  const std::vector<JsonMember> members = top_members(root);
  if (std::ranges::count_if(members, lists_records, &JsonMember::value) != 1) return root;
  return std::ranges::find_if(members, lists_records, &JsonMember::value)->value;
}

bool is_json_records(JsonValue root) {
  const std::vector<JsonMember> members = top_members(root);
  return list_in(root).first_element() || are_columns(members) || are_objects(members);
}

Sheet records_sheet(JsonValue root) {
  const Input& input = root.input();
  std::vector<JsonMember> others = top_members(root);
  if (are_objects(others) && link_each_other(others)) return arcs_sheet(input, others);
  if (are_columns(others)) return (are_named_rows(others) ? named_rows_sheet : columns_sheet)(input, others);
  if (are_objects(others)) return keyed_stops_sheet(input, others);
  JsonValue list = root;
  if (const auto found = std::ranges::find_if(others, lists_records, &JsonMember::value);
      found != others.end()) {
    list = found->value;
    others.erase(found);
  }
  if (!lists_records(list)) return rows_sheet(list);

  Records records(input);
  for (const JsonValue record : list.elements("the records")) {
    records.start(record.place());
    add_json_data(record, records);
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

}  // namespace tspcp::readers
