#include "io/readers/sources/osrm.h"

#include <algorithm>
#include <utility>

#include "io/readers/sources/json_matrix.h"

namespace tspcp::readers {
namespace {

void check_code(const std::vector<JsonMember>& reply) {
  const std::optional<JsonValue> code = find_member(reply, "code");
  if (!code || plain_name(code->text("\"code\"")) == "ok") return;
  const std::optional<JsonValue> message = find_member(reply, "message");
  code->fail("OSRM replied with the error " + excerpt(code->text("\"code\"")) +
             (message ? ": " + excerpt(message->text("\"message\"")) : ""));
}

// Latitude first. Empty unless every waypoint has a location.
std::vector<Point> read_locations(const Input& input, std::optional<JsonValue> waypoints, int size) {
  if (!waypoints) return {};
  const std::vector<JsonValue> listed = waypoints->elements("the waypoints");
  if (listed.size() != size) {
    waypoints->fail("the reply lists " + counted(listed.size(), "waypoint") + " for a table of " +
                    counted(size, "row"));
  }
  std::vector<Point> points;
  for (const JsonValue waypoint : listed) {
    const std::optional<JsonValue> location = find_member(waypoint.members("a waypoint"), "location");
    if (!location) return {};
    const std::vector<JsonValue> degrees = location->pair("\"location\"");
    points.push_back({input.coordinate(degrees[1].word("the latitude")),
                      input.coordinate(degrees[0].word("the longitude"))});
  }
  return points;
}

}  // namespace

bool is_osrm(const std::vector<JsonMember>& reply) {
  if (find_member(reply, "costs") || find_member(reply, "stops")) return false;
  return find_member(reply, "durations") || find_member(reply, "code");
}

Draft read_osrm(const Input& input, const ReadOptions& options, const std::vector<JsonMember>& reply) {
  check_code(reply);
  Draft draft;
  draft.instance.layout = "osrm";
  if (const std::optional<JsonValue> durations = find_member(reply, "durations")) {
    read_json_matrix(input, *durations, "durations").store_as_costs(options, draft);
    draft.cost_unit = CostUnit::kSeconds;
  } else if (const std::optional<JsonValue> distances = find_member(reply, "distances")) {
    read_json_matrix(input, *distances, "distances").store_as_costs(options, draft);
    draft.warn("the reply has no \"durations\", so the costs are its \"distances\", in metres");
  } else {
    input.fail("the OSRM reply has no \"durations\"; it must come from the table service");
  }

  std::vector<Point> sources = read_locations(input, find_member(reply, "sources"), draft.size());
  const std::optional<JsonValue> listed = find_member(reply, "destinations");
  const std::vector<Point> destinations = read_locations(input, listed, draft.size());
  const auto same_place = [](const Point& a, const Point& b) { return a.x == b.x && a.y == b.y; };
  if (listed && !sources.empty() && !destinations.empty() &&
      !std::ranges::equal(sources, destinations, same_place)) {
    listed->fail("\"sources\" and \"destinations\" must be the same places, in the same order");
  }
  draft.instance.display_is_geographic = !sources.empty();
  draft.instance.display = std::move(sources);
  return draft;
}

}  // namespace tspcp::readers
