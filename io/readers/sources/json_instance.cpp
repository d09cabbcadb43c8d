#include "io/readers/sources/json_instance.h"

#include <algorithm>
#include <utility>

#include "io/limits.h"
#include "io/readers/draft/choices.h"
#include "io/readers/draft/distances.h"
#include "io/readers/draft/late_costs.h"
#include "io/readers/draft/loads.h"
#include "io/readers/draft/times.h"
#include "io/readers/sources/json_matrix.h"
#include "io/readers/text/node_index.h"
#include "io/readers/text/spelling.h"

namespace tspcp::readers {
namespace {

constexpr std::string_view kInstanceKeys =
    "name costs times stops start end precedences fixed fixed_edges forbidden capacity shipments break "
    "groups max_cost";
constexpr std::string_view kStopKeys =
    "id name x y lat lon service windows late_cost delivery pickup prize skip_cost required";
// A bare list of objects with any other key is a table, whose further columns are read only on request.
constexpr std::string_view kBareStopKeys = kStopKeys.substr(0, kStopKeys.find(" delivery"));

struct StopIndex {
  NameIndex names;
  NameIndex ids;
};

class JsonReader {
 public:
  JsonReader(const Input& input, const ReadOptions& options, std::vector<JsonMember> members)
      : input_(input), options_(options), members_(std::move(members)) {}

  Draft read() {
    std::erase_if(members_, [](const JsonMember& member) { return member.key == "$schema"; });
    check_keys(members_, kInstanceKeys);
    if (const std::optional<JsonValue> name = find("name")) instance().name = name->text("\"name\"");
    if (const std::optional<JsonValue> costs = find("costs")) {
      read_json_matrix(*costs, "costs", options_).store(EntryUse::kCosts, draft_);
      draft_.may_mark_missing_arcs = true;
    }
    if (const std::optional<JsonValue> stops = find("stops")) read_stops(*stops);
    if (draft_.size() == 0)
      input_.fail("the instance needs \"costs\", or \"stops\" with x and y or with lat and lon");
    read_rules();
    if (const std::optional<JsonValue> times = find("times")) read_times(*times);
    if (const std::optional<JsonValue> rest = find("break")) read_break(*rest);
    if (const std::optional<JsonValue> capacity = find("capacity"))
      read_capacity(input_, capacity->word("\"capacity\""), "the capacity", draft_);
    if (const std::optional<JsonValue> limit = find("max_cost"))
      read_max_cost(input_, limit->word("\"max_cost\""), "the limit on the cost", draft_);
    return std::move(draft_);
  }

 private:
  Instance& instance() { return draft_.instance; }
  std::optional<JsonValue> find(std::string_view key) const { return find_member(members_, key); }

  void check_keys(const std::vector<JsonMember>& members, std::string_view known) const {
    for (const JsonMember& member : members) {
      if (is_one_of(member.key, known)) continue;
      const std::vector<std::string_view> keys = first_words(known, known.size());
      input_.fail(member.key_place, "unknown key " + excerpt(member.key_place) +
                                        "; the keys here are: " + std::string(known) +
                                        did_you_mean(member.key, {keys.begin(), keys.end()}));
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
    for (const JsonValue stop : stops) {
      if (const std::optional<JsonValue> windows = stop.find("windows")) observe_dates(*windows);
    }
    TimeReader times(input_, options_, draft_);
    std::optional<JsonValue> first_unplaced;
    for (const JsonValue stop : stops) {
      const std::vector<JsonMember> members = stop.members("a stop");
      check_keys(members, kStopKeys);
      const std::optional<JsonValue> name = find_member(members, "name");
      instance().names.push_back(name ? name->text("\"name\"") : "");
      if (!read_place(stop, members) && !first_unplaced) first_unplaced = stop;
      draft_.timetable.stops.emplace_back();
      const int node = static_cast<int>(draft_.timetable.stops.size()) - 1;
      read_stop_times(members, node, times);
      if (const std::optional<JsonValue> rate = find_member(members, "late_cost"))
        read_late_cost(input_, rate->word("\"late_cost\""), node, draft_);
      read_choice(members, node);
      for (const auto& [key, amounts] :
           {std::pair("delivery", &instance().deliveries), std::pair("pickup", &instance().pickups)}) {
        if (const std::optional<JsonValue> amount = find_member(members, key))
          add_amount(*amounts, static_cast<int>(stops.size()), node, amount_in(*amount, key));
      }
    }
    times.check_consistency();
    read_ids(stops);
    complete_names(instance().names);

    if (points_.empty()) return;
    if (first_unplaced && !has_costs)
      first_unplaced->fail("this stop has no coordinates, and there are no \"costs\"");
    const auto place_of = [&stops](int node) { return stops[node].place(); };
    if (!first_unplaced) add_places(input_, {std::move(points_), geographic_, place_of}, options_, draft_);
  }

  void read_choice(const std::vector<JsonMember>& members, int node) {
    if (const std::optional<JsonValue> prize = find_member(members, "prize"))
      read_prize(input_, prize->word("\"prize\""), node, draft_);
    if (const std::optional<JsonValue> cost = find_member(members, "skip_cost"))
      read_skip_cost(input_, cost->word("\"skip_cost\""), node, draft_);
    if (const std::optional<JsonValue> flag = find_member(members, "required"))
      read_required(input_, flag->is_string() ? flag->word("\"required\"") : flag->place(), node, draft_);
  }

  Amount amount_in(JsonValue value, const std::string& key) {
    return read_amount(input_, value.word(excerpt(key)), "the " + key, draft_);
  }

  void read_break(JsonValue rest) {
    check_keys(rest.members("\"break\""), "duration window");
    const std::vector<JsonValue> ends = rest.get("window").pair("the break's window");
    TimeReader times(input_, options_, draft_);
    times.set_break(rest.get("duration").word("\"duration\""), ends[0].word("a window's start"),
                    ends[1].word("a window's end"));
    times.check_consistency();
  }

  void observe_dates(JsonValue value) {
    if (value.is_string()) draft_.timetable.calendar.observe(value.word("a time"));
    if (!value.is_array()) return;
    for (const JsonValue entry : value.elements("a window")) observe_dates(entry);
  }

  // Either every stop has an id of its own, or none has.
  void read_ids(const std::vector<JsonValue>& stops) {
    if (std::ranges::none_of(stops, [](JsonValue stop) { return stop.find("id").has_value(); })) return;
    std::vector<std::string>& ids = instance().labels;
    for (const JsonValue stop : stops) ids.push_back(stop.get("id").text("\"id\""));
    if (const std::optional<int> node = NameIndex(ids).find_repeat())
      stops[*node].fail("the id " + excerpt(ids[*node]) + " is given twice");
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

  void read_times(JsonValue matrix) {
    read_json_matrix(matrix, "times", options_).store(EntryUse::kTimes, draft_);
    const Weights& times = instance().times.value();
    if (times.size() != draft_.size()) {
      matrix.fail("\"times\" has " + counted(times.size(), "row") + " for " + counted(draft_.size(), "stop"));
    }
  }

  void read_rules() {
    const StopIndex stops{NameIndex(instance().names), NameIndex(instance().labels)};
    const auto read_end = [&](std::string_view key, int otherwise) {
      const std::optional<JsonValue> end = find(key);
      if (!end) return otherwise;
      return end->is_string() && plain_name(end->word(key)) == "any" ? kAnyNode : read_stop(*end, stops);
    };
    draft_.start_is_given = find("start").has_value();
    instance().start = read_end("start", 0);
    instance().end = read_end("end", instance().start);
    instance().precedences = read_pairs("precedences", stops);
    instance().fixed_arcs = read_pairs("fixed", stops);
    instance().fixed_edges = read_pairs("fixed_edges", stops);
    instance().forbidden = read_pairs("forbidden", stops);
    if (const std::optional<JsonValue> shipments = find("shipments")) read_shipments(*shipments, stops);
    if (const std::optional<JsonValue> groups = find("groups")) read_groups(*groups, stops);
  }

  void read_groups(JsonValue list, const StopIndex& stops) {
    for (const JsonValue entry : list.elements("\"groups\"")) {
      std::vector<int>& group = instance().groups.emplace_back();
      for (const JsonValue member : entry.elements("a group"))
        join_group(input_, member.place(), read_stop(member, stops), group, draft_);
      if (group.empty()) entry.fail("a group needs a stop");
    }
  }

  void read_shipments(JsonValue list, const StopIndex& stops) {
    for (const JsonValue entry : list.elements("\"shipments\"")) {
      check_keys(entry.members("a shipment"), "from to amount");
      const Shipment shipment{read_stop(entry.get("from"), stops), read_stop(entry.get("to"), stops),
                              amount_in(entry.get("amount"), "amount")};
      if (shipment.from == shipment.to) entry.fail("a shipment must name two different stops");
      instance().shipments.push_back(shipment);
    }
  }

  // A stop's position in the file, its name, or "id:" and its own id.
  int read_stop(JsonValue value, const StopIndex& stops) {
    const std::string text = value.is_string() ? value.text("a stop") : "";
    std::optional<int> named = value.is_string() ? stops.names.find(text) : std::nullopt;
    if (!named && text.starts_with("id:")) named = stops.ids.find(text.substr(3));
    if (!named && value.is_string() && !is_number(text)) named = stops.ids.find(text);
    if (named) return *named;
    const std::string_view word = value.word("a stop");
    const std::int64_t node = parse_integer(word).value_or(-1);
    if (node < 0 || node >= draft_.size()) {
      value.fail(excerpt(value.is_null() ? value.place() : word) +
                 " is not one stop; they are numbered from 0 to " + std::to_string(draft_.size() - 1) +
                 did_you_mean(text, instance().names));
    }
    if (stops.ids.find(std::string(word)).value_or(node) != node && !std::exchange(warned_about_ids_, true)) {
      draft_.warn(input_.remark(word, excerpt(word) + " is a position from 0; \"id:" + std::string(word) +
                                          "\" is the stop with that id of its own"));
    }
    return static_cast<int>(node);
  }

  std::vector<Arc> read_pairs(std::string_view key, const StopIndex& stops) {
    std::vector<Arc> pairs;
    const std::optional<JsonValue> list = find(key);
    if (!list) return pairs;
    const std::string what = "each entry of " + excerpt(key);
    for (const JsonValue entry : list->elements(excerpt(key))) {
      const std::vector<JsonValue> ends = entry.pair(what);
      const Arc pair{read_stop(ends[0], stops), read_stop(ends[1], stops)};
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
  bool warned_about_ids_ = false;
  Draft draft_;
};

}  // namespace

bool is_json_instance(JsonValue root) {
  if (root.is_object()) {
    // With rules, it is an instance even if "stops" is misspelt.
    return std::ranges::any_of(first_words("costs stops precedences fixed fixed_edges forbidden", 6),
                               [root](std::string_view key) { return root.find(key).has_value(); });
  }
  const std::optional<JsonValue> first = root.first_element();
  if (!first || !(first->is_object() || first->is_array())) return true;
  const std::vector<JsonValue> entries = root.elements("the instance");
  if (first->is_object()) {
    return std::ranges::all_of(entries, [](JsonValue stop) {
      return stop.is_object() &&
             std::ranges::all_of(stop.members_as_written("a stop"), [](const JsonMember& member) {
               return is_one_of(lower_case(trim(member.key)), kBareStopKeys);
             });
    });
  }
  // Short rows that do not make a square are points, and rows that begin with text have labels.
  const std::size_t width = first->elements("a row").size();
  const auto has_label = [](JsonValue row) {
    const std::optional<JsonValue> cell = row.first_element();
    return cell && cell->is_string() && !is_number(cell->word("a cell")) &&
           !is_placeholder(cell->word("a cell"));
  };
  return !has_label(entries.back()) && (width == entries.size() || width < 2 || width > 3);
}

Draft read_json_instance(JsonValue root, const ReadOptions& options) {
  if (!options.columns.empty())
    root.input().fail("--column does not apply to a JSON instance, whose keys are fixed");
  std::vector<JsonMember> members;
  if (root.is_array()) {
    const std::optional<JsonValue> first = root.first_element();
    members.push_back({first && first->is_object() ? "stops" : "costs", root.place(), root});
  } else {
    members = root.members("the instance");
  }
  return JsonReader(root.input(), options, std::move(members)).read();
}

void refuse_other_json(JsonValue root) {
  if (root.find("vehicles") && (root.find("jobs") || root.find("shipments") || root.find("services"))) {
    root.fail(
        "this is a request for VROOM or a like solver, and describes a fleet; for the tour of one vehicle, "
        "give "
        "its matrix as \"costs\", or its jobs as a list of stops");
  }
  if (root.find("num_vehicles") || root.find("vehicles")) {
    root.fail(
        "this file describes a fleet; for the tour of one vehicle, give its matrix as \"costs\" and its "
        "windows "
        "under \"stops\"");
  }
  if (root.find("distance_matrix") || root.find("time_matrix"))
    root.fail("an instance has its matrix under \"costs\", and its depot under \"start\"");
  if (root.find("instance") && root.find("status"))
    root.fail("this is a result and not an instance; 'tspcp check' and --initial-tour take it as a tour");
}

}  // namespace tspcp::readers
