// Google's two services for matrices: the Distance Matrix API and its successor, the Routes API. Their client
// libraries save a reply with other styles of keys, with numbers for names, and with objects for durations.
#include <algorithm>

#include "io/readers/sources/json_tables.h"
#include "io/readers/sources/reply.h"
#include "io/readers/sources/services.h"
#include "io/readers/text/clock.h"
#include "io/readers/text/node_index.h"
#include "io/readers/text/spelling.h"

namespace tspcp::readers {
namespace {

constexpr const char* kGoogleSides = "origins and destinations";
constexpr std::string_view kRouteKeys =
    "originindex destinationindex status condition distancemeters duration staticduration traveladvisory "
    "fallbackinfo localizedvalues";
constexpr std::int64_t kNanosPerSecond = 1'000'000'000;

std::vector<std::string> read_addresses(JsonValue reply, const std::string& side) {
  const std::optional<JsonValue> list = reply.find(side + "Addresses");
  std::vector<std::string> addresses;
  if (!list) return addresses;
  for (const JsonValue address : list->elements("the addresses"))
    addresses.push_back(address.text("an address"));
  return addresses;
}

// The other statuses say that the service did not answer, and not that there is no road.
bool has_route(JsonValue element) {
  const std::string status = element.text_at("status");
  if (status.empty() || plain_name(status) == "ok") return true;
  if (!is_one_of(status, "ZERO_RESULTS NOT_FOUND MAX_ROUTE_LENGTH_EXCEEDED"))
    fail_with_service_error(element, "Google", status, "");
  return false;
}

std::vector<Element> list_matrix_elements(JsonValue reply) {
  std::vector<Element> elements;
  int from = 0;
  for (const JsonValue row : reply.get("rows").elements("\"rows\"")) {
    int to = 0;
    for (const JsonValue element : row.get("elements").elements("\"elements\""))
      elements.push_back({{from, to++}, element});
    ++from;
  }
  return elements;
}

// The Java client names the number after its unit.
std::string_view value_of(JsonValue measure) {
  for (const char* key : {"inSeconds", "inMeters"}) {
    if (const std::optional<JsonValue> number = measure.find(key)) return number->word(key);
  }
  return measure.get("value").word("\"value\"");
}

// The Routes API leaves out every field whose value is 0, indices included.
std::vector<Element> list_route_elements(JsonValue reply) {
  std::vector<Element> elements;
  for (const JsonValue element : reply.is_array() ? reply.elements("the reply") : std::vector{reply}) {
    if (const std::optional<JsonValue> error = element.find("error"))
      fail_with_service_error(*error, "Google", error->text_at("status"), error->text_at("message"));
    const std::optional<JsonValue> status = element.find("status");
    if (const std::string code = status ? status->text_at("code") : "";
        status && !code.empty() && !is_one_of(label_key(code), "0 ok"))
      fail_with_service_error(*status, "Google", code, status->text_at("message"));
    const auto index = [element](std::string_view key) {
      const std::optional<JsonValue> value = element.find(key);
      return value ? read_index(*value) : 0;
    };
    elements.push_back({{index("originIndex"), index("destinationIndex")}, element});
  }
  return elements;
}

enum class Condition { kUnstated, kRouteExists, kRouteNotFound };  // as the API numbers them

Condition condition_of(JsonValue element) {
  const std::string written = element.text_at("condition");
  const std::string name = label_key(written);
  if (name.empty() || name == "0" || name.ends_with("unspecified")) return Condition::kUnstated;
  if (name == "1" || name.ends_with("routeexists")) return Condition::kRouteExists;
  if (name == "2" || name.ends_with("routenotfound")) return Condition::kRouteNotFound;
  element.fail("the condition " + excerpt(written) + " is neither ROUTE_EXISTS nor ROUTE_NOT_FOUND");
}

// {"seconds": "160", "nanos": 0}, where JavaScript may write the seconds as {"low": 160, "high": 0}.
std::string seconds_of(JsonValue duration) {
  const auto part = [duration](std::string_view key) -> std::int64_t {
    const std::optional<JsonValue> value = duration.find(key);
    if (!value) return 0;
    const std::int64_t number = duration.input().integer(value->find("low").value_or(*value).word(key), key);
    if (number < 0 || number >= kNanosPerSecond) value->fail("this is no duration of a route");
    return number;
  };
  if (!duration.find("seconds") && !duration.find("nanos") && !duration.members_as_written("it").empty())
    duration.fail("this duration has no \"seconds\"");
  return format_decimal(part("seconds") * kNanosPerSecond + part("nanos"), 9);
}

// A number of metres or of seconds. `digits` holds it if the file writes it in another way.
Token route_entry(JsonValue element, std::string_view key, std::string& digits) {
  const Condition condition = condition_of(element);
  const std::optional<JsonValue> value = element.find(key);
  if (condition == Condition::kRouteNotFound) return std::string_view();
  if (!value) {
    const bool exists =
        condition == Condition::kRouteExists || element.find("duration") || element.find("staticDuration");
    return std::string_view(exists ? "0" : "");
  }
  if (value->is_object()) return {digits = seconds_of(*value), value->place()};
  const std::string_view word = value->word(key);
  if (word.ends_with('s') && is_number(word.substr(0, word.size() - 1)))
    return word.substr(0, word.size() - 1);
  const std::optional<std::int64_t> milliseconds = parse_duration(word);
  return milliseconds ? Token(digits = format_decimal(*milliseconds, 3), word) : word;
}

// Anyone's table of arcs may have a column "origin_index", but hardly with only the API's other keys.
bool is_route_element(JsonValue element) {
  if (element.text_at("condition").starts_with("ROUTE_")) return true;
  if (!element.find("originIndex") && !element.find("destinationIndex")) return false;
  return is_number(element.text_at("condition")) ||
         std::ranges::all_of(element.members_as_written("an element"), [](const JsonMember& member) {
           return is_one_of(plain_name(member.key), kRouteKeys);
         });
}

}  // namespace

bool is_google_distance_matrix(JsonValue reply) {
  const std::optional<JsonValue> rows = reply.find("rows");
  const std::optional<JsonValue> first = rows ? rows->first_element() : std::nullopt;
  return (first && first->find("elements")) || reply.find("origin_addresses") || reply.find("error_message");
}

Draft read_google_distance_matrix(JsonValue reply, const ReadOptions& options) {
  if (const std::string status = reply.text_at("status"); !status.empty() && plain_name(status) != "ok")
    fail_with_service_error(reply.get("status"), "Google", status, reply.text_at("error_message"));
  const std::vector<Element> elements = list_matrix_elements(reply);
  const int size = check_elements(reply, elements, kGoogleSides);

  // Durations in traffic come only if they were asked for, and then perhaps not for every pair.
  std::vector<Measure> measures;
  for (const char* key : {"duration_in_traffic", "duration", "distance"}) {
    if (std::ranges::none_of(elements,
                             [key](const Element& element) { return element.value.find(key).has_value(); }))
      continue;
    const bool is_distance = key == std::string_view("distance");
    measures.push_back(measure_of_elements(key, is_distance ? Unit::kMetres : Unit::kSeconds, elements, size,
                                           options, [key, is_distance](JsonValue element) {
                                             if (!has_route(element)) return std::string_view();
                                             const bool has_key = is_distance || element.find(key);
                                             return value_of(element.get(has_key ? key : "duration"));
                                           }));
  }
  if (measures.empty()) reply.fail("Google found no route between any of the stops; check their addresses");
  Draft draft = read_measures(reply, measures, options);

  std::vector<std::string> origins = read_addresses(reply, "origin");
  const std::vector<std::string> destinations = read_addresses(reply, "destination");
  if (!origins.empty() && !destinations.empty() && origins != destinations)
    reply.fail("the origins and the destinations must be the same places, in the same order");
  if (origins.size() == size) draft.instance.names = std::move(origins);
  complete_names(draft.instance.names);
  return draft;
}

bool is_google_routes(JsonValue reply) {
  const JsonValue first = reply.first_element().value_or(reply);
  const std::optional<JsonValue> error = first.find("error");
  if (error) return error->find("status").has_value();
  const JsonValue list = list_in(reply);
  return list.is_array() && std::ranges::any_of(list.elements("the reply"), is_route_element);
}

Draft read_google_routes(JsonValue reply, const ReadOptions& options) {
  const std::vector<Element> elements = list_route_elements(list_in(reply));
  const int size = check_elements(reply, elements, kGoogleSides);
  const auto count_with = [&elements](std::string_view key) {
    return std::ranges::count_if(
        elements, [key](const Element& element) { return element.value.find(key).has_value(); });
  };
  std::vector<Measure> measures;
  for (const std::string_view key : {"duration", "staticDuration", "distanceMeters"}) {
    if (count_with(key) == 0) continue;
    measures.push_back(measure_of_elements(
        std::string(key), key == "distanceMeters" ? Unit::kMetres : Unit::kSeconds, elements, size, options,
        [key, digits = std::string()](JsonValue element) mutable {
          return route_entry(element, key, digits);
        }));
  }
  if (measures.empty())
    reply.fail("the reply has neither \"duration\" nor \"distanceMeters\"; add them to the field mask");
  Draft draft = read_measures(reply, measures, options);
  // Without the condition, a client that fills in absent fields writes 0 where there is no route.
  draft.may_mark_missing_arcs = std::ranges::all_of(
      elements, [](const Element& element) { return condition_of(element.value) == Condition::kUnstated; });
  if (const auto count = count_with("fallbackInfo"); count > 0)
    draft.warn("for " + counted(count, "pair") +
               ", Google fell back on another way of routing than was asked for");
  return draft;
}

}  // namespace tspcp::readers
