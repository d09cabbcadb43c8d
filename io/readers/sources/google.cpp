// Google's two services for matrices: the Distance Matrix API and its successor, the Routes API.
#include <algorithm>

#include "io/readers/sources/reply.h"
#include "io/readers/sources/services.h"
#include "io/readers/text/node_index.h"

namespace tspcp::readers {
namespace {

constexpr const char* kGoogleSides = "origins and destinations";

// The web service writes "origin_addresses", and the JavaScript library "originAddresses".
std::vector<std::string> read_addresses(JsonValue reply, const std::string& side) {
  std::optional<JsonValue> list = reply.find(side + "_addresses");
  if (!list) list = reply.find(side + "Addresses");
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

// The Routes API leaves out every field whose value is 0, indices included.
std::vector<Element> list_route_elements(JsonValue reply) {
  std::vector<Element> elements;
  for (const JsonValue element : reply.is_array() ? reply.elements("the reply") : std::vector{reply}) {
    if (const std::optional<JsonValue> error = element.find("error"))
      fail_with_service_error(*error, "Google", error->text_at("status"), error->text_at("message"));
    const std::optional<JsonValue> status = element.find("status");
    if (const std::string code = status ? status->text_at("code") : "";
        status && !code.empty() && code != "0")
      fail_with_service_error(*status, "Google", code, status->text_at("message"));
    const auto index = [element](std::string_view key) {
      const std::optional<JsonValue> value = element.find(key);
      return value ? read_index(*value) : 0;
    };
    elements.push_back({{index("originIndex"), index("destinationIndex")}, element});
  }
  return elements;
}

// "160s", or a number of metres.
std::string_view route_entry(JsonValue element, std::string_view key) {
  const std::string condition = element.text_at("condition");
  if (condition == "ROUTE_NOT_FOUND") return {};
  const std::optional<JsonValue> value = element.find(key);
  if (!value)
    return condition == "ROUTE_EXISTS" || element.find("duration") || element.find("staticDuration") ? "0"
                                                                                                     : "";
  std::string_view number = value->word(key);
  if (number.size() > 1 && number.ends_with('s')) number.remove_suffix(1);
  return number;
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
    measures.push_back(
        measure_of_elements(key, is_distance ? Unit::kMetres : Unit::kSeconds, elements, size, options,
                            [key, is_distance](JsonValue element) {
                              if (!has_route(element)) return std::string_view();
                              const bool has_key = is_distance || element.find(key);
                              return element.get(has_key ? key : "duration").get("value").word(key);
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
  return reply.is_array() && std::ranges::any_of(reply.elements("the reply"), [](JsonValue element) {
           return element.find("originIndex") || element.find("destinationIndex") ||
                  element.text_at("condition").starts_with("ROUTE_");
         });
}

Draft read_google_routes(JsonValue reply, const ReadOptions& options) {
  const std::vector<Element> elements = list_route_elements(reply);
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
        [key](JsonValue element) { return route_entry(element, key); }));
  }
  if (measures.empty())
    reply.fail("the reply has neither \"duration\" nor \"distanceMeters\"; add them to the field mask");
  Draft draft = read_measures(reply, measures, options);
  if (const auto count = count_with("fallbackInfo"); count > 0)
    draft.warn("for " + counted(count, "pair") +
               ", Google fell back on another way of routing than was asked for");
  return draft;
}

}  // namespace tspcp::readers
