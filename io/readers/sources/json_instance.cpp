// The JSON instance of docs/schemas/instance.schema.json, or a bare list of lists as its costs.
#include <algorithm>
#include <utility>

#include "io/limits.h"
#include "io/readers/draft/distances.h"
#include "io/readers/draft/times.h"
#include "io/readers/sources/json_matrix.h"
#include "io/readers/sources/osrm.h"
#include "io/readers/sources/sources.h"
#include "io/readers/text/node_index.h"

namespace tspcp::readers {
namespace {

constexpr std::string_view kInstanceKeys = "name costs times stops start end precedences fixed forbidden";
constexpr std::string_view kStopKeys = "name x y lat lon service windows";

class JsonReader {
 public:
  JsonReader(const Input& input, const ReadOptions& options, std::vector<JsonMember> members)
      : input_(input), options_(options), members_(std::move(members)) {}

  Draft read() {
    std::erase_if(members_, [](const JsonMember& member) { return member.key == "$schema"; });
    check_keys(members_, kInstanceKeys);
    if (const std::optional<JsonValue> name = find("name")) instance().name = name->text("\"name\"");
    if (const std::optional<JsonValue> costs = find("costs")) {
      read_json_matrix(input_, *costs, "costs").store_as_costs(options_, draft_);
    }
    if (const std::optional<JsonValue> stops = find("stops")) read_stops(*stops);
    if (draft_.size() == 0)
      input_.fail("the instance needs \"costs\", or \"stops\" with x and y or with lat and lon");
    read_rules();
    if (const std::optional<JsonValue> times = find("times")) read_times(*times);
    return std::move(draft_);
  }

 private:
  Instance& instance() { return draft_.instance; }
  std::optional<JsonValue> find(std::string_view key) const { return find_member(members_, key); }

  void check_keys(const std::vector<JsonMember>& members, std::string_view known) const {
    for (const JsonMember& member : members) {
      if (is_one_of(member.key, known)) continue;
      input_.fail(member.key_place,
                  "unknown key " + excerpt(member.key_place) + "; the keys here are: " + std::string(known));
    }
  }

  void read_stops(JsonValue list) {
    const std::vector<JsonValue> stops = list.elements("\"stops\"");
    input_.limit_nodes(list.place(), stops.size(), kMaxNodes, "an instance");
    const bool has_costs = draft_.size() > 0;
    if (has_costs && stops.size() != draft_.size()) {
      list.fail("\"stops\" lists " + counted(stops.size(), "stop") + ", but \"costs\" has " +
                counted(draft_.size(), "row"));
    }
    TimeReader times(input_, seconds_per_time_unit(options_, CostUnit::kUnknown), draft_.timetable);
    std::optional<JsonValue> first_unplaced;
    for (const JsonValue stop : stops) {
      const std::vector<JsonMember> members = stop.members("a stop");
      check_keys(members, kStopKeys);
      const std::optional<JsonValue> name = find_member(members, "name");
      instance().names.push_back(name ? name->text("\"name\"") : "");
      if (!read_place(stop, members) && !first_unplaced) first_unplaced = stop;
      draft_.timetable.stops.emplace_back();
      read_stop_times(members, static_cast<int>(draft_.timetable.stops.size()) - 1, times);
    }
    times.check_consistency(draft_);
    complete_names(instance().names);

    if (points_.empty()) return;
    if (first_unplaced && !has_costs)
      first_unplaced->fail("this stop has no coordinates, and there are no \"costs\"");
    if (!first_unplaced) add_places(std::move(points_), geographic_, draft_);
  }

  // False if the stop has no coordinates.
  bool read_place(JsonValue stop, const std::vector<JsonMember>& members) {
    const bool geographic = find_member(members, "lat") || find_member(members, "lon");
    const bool planar = find_member(members, "x") || find_member(members, "y");
    if (!geographic && !planar) return false;
    if ((geographic && planar) || (!points_.empty() && geographic != geographic_)) {
      stop.fail("the stops mix x and y with lat and lon");
    }
    geographic_ = geographic;
    const auto coordinate = [&](std::string_view key) {
      const std::optional<JsonValue> value = find_member(members, key);
      if (!value) stop.fail("this stop has no " + excerpt(key));
      return input_.coordinate(value->word("a coordinate"));
    };
    points_.push_back({coordinate(geographic ? "lat" : "x"), coordinate(geographic ? "lon" : "y")});
    return true;
  }

  static void read_stop_times(const std::vector<JsonMember>& members, int node, TimeReader& times) {
    if (const std::optional<JsonValue> service = find_member(members, "service")) {
      times.set_service(node, service->word("\"service\""));
    }
    const std::optional<JsonValue> list = find_member(members, "windows");
    if (!list) return;
    std::vector<JsonValue> windows = list->elements("\"windows\"");
    const bool one_bare_window =
        !windows.empty() && !windows.front().is_array() && !windows.front().is_object();
    if (one_bare_window) windows.assign(1, *list);
    for (const JsonValue window : windows) {
      const std::vector<JsonValue> ends = window.pair("a window");
      times.add_window(node, ends[0].word("a window's start"), ends[1].word("a window's end"));
    }
  }

  // An arc without a time is missing, whatever its cost.
  void read_times(JsonValue matrix) {
    read_json_matrix(input_, matrix, "times").store_as_times(options_, draft_);
    const Weights& times = instance().times.value();
    if (times.size() != draft_.size()) {
      matrix.fail("\"times\" has " + counted(times.size(), "row") + " for " + counted(draft_.size(), "stop"));
    }
    for (int from = 0; from < times.size(); ++from) {
      for (int to = 0; to < times.size(); ++to) {
        if (times(from, to) != kInfinity) continue;
        if (draft_.coordinates || instance().costs(from, to) != kInfinity)
          instance().forbidden.push_back({from, to});
      }
    }
  }

  void read_rules() {
    const NameIndex names(instance().names);
    const auto read_end = [&](std::string_view key, int otherwise) {
      const std::optional<JsonValue> end = find(key);
      if (!end) return otherwise;
      return end->is_string() && plain_name(end->word(key)) == "any" ? kAnyNode : read_stop(*end, names);
    };
    instance().start = read_end("start", 0);
    instance().end = read_end("end", instance().start);
    instance().precedences = read_pairs("precedences", names);
    instance().fixed_arcs = read_pairs("fixed", names);
    instance().forbidden = read_pairs("forbidden", names);
  }

  // A stop's position in the file, or its name.
  int read_stop(JsonValue value, const NameIndex& names) const {
    if (value.is_string()) {
      if (const std::optional<int> node = names.find(value.text("a stop"))) return *node;
    }
    const std::string_view word = value.word("a stop");
    const std::int64_t node = parse_integer(word).value_or(-1);
    if (node < 0 || node >= draft_.size()) {
      value.fail(excerpt(value.is_null() ? value.place() : word) +
                 " is not one stop; they are numbered from 0 to " + std::to_string(draft_.size() - 1));
    }
    return static_cast<int>(node);
  }

  std::vector<Arc> read_pairs(std::string_view key, const NameIndex& names) const {
    std::vector<Arc> pairs;
    const std::optional<JsonValue> list = find(key);
    if (!list) return pairs;
    const std::string what = "each entry of " + excerpt(key);
    for (const JsonValue entry : list->elements(excerpt(key))) {
      const std::vector<JsonValue> ends = entry.pair(what);
      const Arc pair{read_stop(ends[0], names), read_stop(ends[1], names)};
      if (pair.from != pair.to) {
        pairs.push_back(pair);
      } else if (key != "forbidden") {
        entry.fail(what + " must name two different stops");
      }
    }
    return pairs;
  }

  const Input& input_;
  const ReadOptions& options_;
  std::vector<JsonMember> members_;
  std::vector<Point> points_;
  bool geographic_ = false;
  Draft draft_;
};

}  // namespace

bool is_json(const Input& input) {
  const std::string_view text = trim(input.text());
  // JSON under a comment or in a code fence is not valid, but the message should speak of JSON.
  const bool wrapped =
      (text.starts_with('/') || text.starts_with("```")) && (text.ends_with('}') || contains(text, "\n{"));
  return text.starts_with('{') || text.starts_with('[') || wrapped;
}

Draft read_json(const Input& input, const ReadOptions& options) {
  const JsonText document(input);
  const JsonValue root = document.root();
  std::vector<JsonMember> members;
  if (root.is_array()) {
    const std::vector<JsonValue> entries = root.elements("the instance");
    const bool lists_stops = !entries.empty() && entries.front().is_object();
    members.push_back({lists_stops ? "stops" : "costs", root.place(), root});
  } else {
    members = root.members("the instance");
  }
  if (options.format.empty() ? is_osrm(members) : options.format == "osrm")
    return read_osrm(input, options, members);
  return JsonReader(input, options, std::move(members)).read();
}

}  // namespace tspcp::readers
