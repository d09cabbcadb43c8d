// The services built on OpenStreetMap. In each, null stands for a pair without a route.
#include "io/readers/sources/services.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "io/readers/sources/reply.h"

namespace tspcp::readers {
namespace {

constexpr double kFarFromRoad = 1000;  // metres

// The entries of a list, which some versions of Valhalla wrap in further lists.
std::vector<JsonValue> flattened(JsonValue list, std::string_view what) {
  std::vector<JsonValue> entries;
  for (const JsonValue entry : list.elements(what)) {
    const std::vector<JsonValue> inner = entry.is_array() ? entry.elements(what) : std::vector{entry};
    entries.insert(entries.end(), inner.begin(), inner.end());
  }
  return entries;
}

// Latitude first; empty for a waypoint that the service could not place.
std::optional<Point> location_of(JsonValue waypoint) {
  const auto degrees = [&](JsonValue value) {
    return waypoint.input().coordinate(value.word("a coordinate"));
  };
  if (const std::optional<JsonValue> location = waypoint.find("location")) {
    const std::vector<JsonValue> pair = location->pair("\"location\"");
    return Point{degrees(pair[1]), degrees(pair[0])};
  }
  const std::optional<JsonValue> latitude = waypoint.find("lat");
  if (!latitude) return std::nullopt;
  return Point{degrees(*latitude), degrees(waypoint.get("lon"))};
}

std::vector<JsonValue> list_waypoints(JsonValue reply, std::string_view key, int size) {
  const std::optional<JsonValue> list = reply.find(key);
  if (!list) return {};
  std::vector<JsonValue> waypoints = flattened(*list, "the waypoints");
  if (waypoints.size() != size)
    list->fail("the reply lists " + counted(waypoints.size(), "waypoint") + " for a table of " +
               counted(size, "row"));
  return waypoints;
}

// A service moves each stop to the nearest road, however far that is.
void warn_about_snapping(const std::vector<JsonValue>& waypoints, Draft& draft) {
  std::vector<double> metres;
  for (const JsonValue waypoint : waypoints) {
    const std::string distance = waypoint.text_at("snapped_distance") + waypoint.text_at("distance");
    metres.push_back(to_double(parse_decimal(distance).value_or(Decimal{})));
  }
  const auto far = std::ranges::count_if(metres, [](double distance) { return distance > kFarFromRoad; });
  if (far == 0) return;
  const auto worst = std::ranges::max_element(metres);
  draft.warn("the service moved stop " + std::to_string(worst - metres.begin()) + " by " +
             format_decimal(std::llround(*worst / 100), 1) + " km to reach a road" +
             (far > 1 ? ", and " + counted(far - 1, "other") + " by over 1 km" : "") +
             "; check the coordinates");
}

// Takes the picture from the sources, and makes sure that the other side is the same places.
void read_waypoints(JsonValue reply, std::string_view other_side, Draft& draft) {
  const std::vector<JsonValue> sources = list_waypoints(reply, "sources", draft.size());
  const std::vector<JsonValue> others = list_waypoints(reply, other_side, draft.size());
  std::vector<Point> points;
  for (std::size_t k = 0; k < sources.size(); ++k) {
    const std::optional<Point> source = location_of(sources[k]);
    const std::optional<Point> other = others.empty() ? std::nullopt : location_of(others[k]);
    if (source && other && (source->x != other->x || source->y != other->y))
      others[k].fail("\"sources\" and " + excerpt(other_side) +
                     " must be the same places, in the same order");
    if (source) points.push_back(*source);
  }
  warn_about_snapping(sources, draft);
  if (points.size() != draft.size()) return;
  draft.instance.display = std::move(points);
  draft.instance.display_is_geographic = true;
}

// `holder` has "durations" in seconds, "distances" in the given unit, or both.
Draft read_durations_and_distances(JsonValue holder, Unit length, const std::string& otherwise,
                                   const ReadOptions& options) {
  std::vector<Measure> measures;
  add_matrix_measure(holder, "durations", Unit::kSeconds, options, measures);
  add_matrix_measure(holder, "distances", length, options, measures);
  if (measures.empty())
    holder.fail("the reply has neither \"durations\" nor \"distances\"; it must come from " + otherwise);
  return read_measures(holder, measures, options);
}

Unit length_named(JsonValue holder, Unit otherwise) {
  const std::optional<JsonValue> name = holder.find("units");
  if (!name) return otherwise;
  const Unit unit = unit_named(plain_name(name->text("\"units\"")));
  if (!is_length(unit))
    name->fail("the unit " + excerpt(name->text("\"units\"")) + " is none of m, km and mi");
  return unit;
}

Draft read_valhalla_elements(JsonValue list, Unit length, const ReadOptions& options) {
  std::vector<Element> elements;
  for (const JsonValue value : flattened(list, "\"sources_to_targets\"")) {
    elements.push_back({{read_index(value.get("from_index")), read_index(value.get("to_index"))}, value});
  }
  const int size = check_elements(list, elements, "sources and targets");
  const auto measure = [&](const char* key, Unit unit) {
    return measure_of_elements(key, unit, elements, size, options, [key](JsonValue element) {
      const std::optional<JsonValue> number = element.find(key);
      return number ? number->word(key) : std::string_view();
    });
  };
  return read_measures(list, {measure("time", Unit::kSeconds), measure("distance", length)}, options);
}

}  // namespace

bool is_osrm(JsonValue reply) { return reply.find("durations") || reply.find("code"); }

Draft read_osrm(JsonValue reply, const ReadOptions& options) {
  if (const std::string code = reply.text_at("code"); !code.empty() && plain_name(code) != "ok")
    fail_with_service_error(reply.get("code"), "OSRM", code, reply.text_at("message"));
  Draft draft = read_durations_and_distances(reply, Unit::kMetres, "OSRM's table service", options);
  read_waypoints(reply, "destinations", draft);

  const std::optional<JsonValue> estimated = reply.find("fallback_speed_cells");
  if (const std::optional<JsonValue> first = estimated ? estimated->first_element() : std::nullopt) {
    const std::vector<JsonValue> ends = first->pair("each of \"fallback_speed_cells\"");
    draft.warn("OSRM found no road for " + counted(estimated->elements("the cells").size(), "pair") +
               ", such as stop " + ends[0].text("a row") + " to stop " + ends[1].text("a column") +
               ", and estimated a straight line; ask without fallback_speed to have such arcs missing");
  }
  return draft;
}

bool is_openrouteservice(JsonValue reply) {
  if (const std::optional<JsonValue> error = reply.find("error"))
    return error->is_string() || error->find("code");
  const std::optional<JsonValue> sources = reply.find("sources");
  const std::optional<JsonValue> first = sources ? sources->first_element() : std::nullopt;
  const bool has_matrix = reply.find("durations") || reply.find("distances");
  return has_matrix && !reply.find("code") &&
         (reply.find("metadata") || (first && first->find("snapped_distance")));
}

Draft read_openrouteservice(JsonValue reply, const ReadOptions& options) {
  if (const std::optional<JsonValue> error = reply.find("error")) {
    if (error->is_string()) fail_with_service_error(*error, "the service", "", error->text("\"error\""));
    fail_with_service_error(*error, "openrouteservice", error->text_at("code"), error->text_at("message"));
  }
  const std::optional<JsonValue> metadata = reply.find("metadata");
  const std::optional<JsonValue> query = metadata ? metadata->find("query") : std::nullopt;
  const Unit length = query ? length_named(*query, Unit::kMetres) : Unit::kMetres;
  Draft draft = read_durations_and_distances(reply, length, "the matrix endpoint", options);
  read_waypoints(reply, "destinations", draft);
  return draft;
}

bool is_graphhopper(JsonValue reply) {
  const bool signed_reply = reply.find("info") || reply.find("hints");
  const bool has_matrix = reply.find("times") || reply.find("distances") || reply.find("weights");
  const std::optional<JsonValue> solution = reply.find("solution");
  return (signed_reply && (has_matrix || reply.find("message"))) ||
         (reply.find("times") && reply.find("distances")) || (solution && is_graphhopper(*solution)) ||
         (reply.find("message") && reply.members_as_written("the reply").size() == 1);
}

// A request in batch mode wraps the same reply in "solution".
Draft read_graphhopper(JsonValue reply, const ReadOptions& options) {
  const JsonValue holder = reply.find("solution").value_or(reply);
  std::vector<Measure> measures;
  add_matrix_measure(holder, "times", Unit::kSeconds, options, measures);
  add_matrix_measure(holder, "distances", Unit::kMetres, options, measures);
  add_matrix_measure(holder, "weights", Unit::kUnknown, options, measures);
  if (measures.empty()) {
    if (reply.find("message"))
      fail_with_service_error(reply, reply.find("hints") ? "GraphHopper" : "the service", "",
                              reply.text_at("message"));
    reply.fail(
        "the reply has no \"times\", \"distances\" or \"weights\"; it must come from GraphHopper's Matrix "
        "API");
  }
  return read_measures(holder, measures, options);
}

bool is_valhalla(JsonValue reply) { return reply.find("sources_to_targets") || reply.find("error_code"); }

// The verbose reply has an element for each pair; the other has two matrices.
Draft read_valhalla(JsonValue reply, const ReadOptions& options) {
  if (reply.find("error_code"))
    fail_with_service_error(reply, "Valhalla", reply.text_at("error_code"), reply.text_at("error"));
  const JsonValue table = reply.get("sources_to_targets");
  const Unit length = length_named(reply, Unit::kKilometres);
  Draft draft = table.is_array() ? read_valhalla_elements(table, length, options)
                                 : read_durations_and_distances(table, length, "sources_to_targets", options);
  read_waypoints(reply, "targets", draft);
  return draft;
}

}  // namespace tspcp::readers
