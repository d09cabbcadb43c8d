#include "io/writers/result_json.h"

#include <algorithm>
#include <cmath>
#include <cstdlib>

#include "core/problem/decimal.h"
#include "io/writers/escapes.h"
#include "io/writers/given_order.h"
#include "io/writers/names.h"

namespace tspcp {
namespace {

// A tour jumps about in the instance's lists. For a million stops, waiting for memory would take longer than
// the writing, so each item asks for one that comes a little later.
constexpr std::size_t kLookAhead = 16;

template <class Item>
void prefetch(const std::vector<Item>& list, int node) {
  if (!list.empty()) __builtin_prefetch(&list[node]);
}

Json ids_json(const Instance& instance, const std::vector<int>& nodes) {
  const auto write_id = [&](TextOutput& out, std::size_t i) {
    if (i + kLookAhead < nodes.size()) prefetch(instance.ids, nodes[i + kLookAhead]);
    out << instance.ids[nodes[i]];
  };
  return Json::StreamedList{nodes.size(), true, write_id};
}

// The text of each of the nodes.
Json texts_json(const std::vector<std::string>& texts, const std::vector<int>& nodes) {
  std::size_t length = 0;
  for (std::size_t i = 0; i < nodes.size() && length <= Json::kLongTexts; ++i)
    length += texts[nodes[i]].size();
  const auto write_text = [&](TextOutput& out, std::size_t i) {
    if (i + kLookAhead < nodes.size()) prefetch(texts, nodes[i + kLookAhead]);
    out << json_literal(texts[nodes[i]]);
  };
  return Json::StreamedList{nodes.size(), length <= Json::kLongTexts, write_text};
}

void write_times(TextOutput& out, const Instance& instance, const Visit& visit) {
  const auto time = [&](Time scaled) {
    return std::abs(scaled) < kInfinity ? format_decimal(scaled, instance.time_decimals) : "null";
  };
  out << R"(, "arrival": )" << time(visit.arrival);
  out << R"(, "wait": )" << time(wait_before(instance, visit));
  out << R"(, "start": )" << time(visit.start);
  out << R"(, "departure": )" << time(visit.departure);
  out << R"(, "late": )" << time(lateness(instance, visit));
  if (instance.seconds_per_time_unit > 0)
    out << R"(, "clock": ")" << clock_stamp(instance, visit.start) << '"';
}

// An entry has times, a load, or both.
Json schedule_json(const Itinerary& itinerary) {
  const auto write_item = [itinerary, loads = loads_along(itinerary.instance, itinerary.tour)](
                              TextOutput& out, std::size_t i) {
    const auto& [instance, tour, schedule] = itinerary;
    if (i + kLookAhead < tour.size()) {
      const int later = tour[i + kLookAhead];
      prefetch(instance.ids, later);
      prefetch(instance.names, later);
      prefetch(instance.windows, later);
    }
    const int node = itinerary.timed() ? schedule[i].node : tour[i % tour.size()];
    out << R"({"node": )" << instance.ids[node];
    if (!instance.names.empty()) out << R"(, "name": )" << json_literal(instance.names[node]);
    if (itinerary.timed()) write_times(out, instance, schedule[i]);
    if (!loads.empty())
      out << R"(, "load": )" << format_decimal(loads[std::min(i + 1, tour.size())], instance.load_decimals);
    out << '}';
  };
  const std::size_t entries = itinerary.timed() ? itinerary.schedule.size() : itinerary.steps();
  return Json::StreamedList{entries, false, write_item};
}

Json totals_json(const Itinerary& itinerary) {
  const Instance& instance = itinerary.instance;
  Json json = Json::object();
  if (itinerary.timed()) {
    const Totals totals = itinerary.totals();
    const auto set = [&](std::string_view key, Time time) {
      json.set(key, Json::decimal(time, instance.time_decimals));
    };
    set("travel", totals.travel);
    set("service", totals.service);
    set("wait", totals.wait);
    if (instance.rest) set("break", totals.rest);
    set("late", totals.late);
    set("depart", totals.depart);
    set("finish", totals.finish);
  }
  if (const std::optional<Amount> peak = itinerary.peak_load())
    json.set("peak_load", Json::decimal(peak, instance.load_decimals));
  return json;
}

Json break_json(const Itinerary& itinerary) {
  const Instance& instance = itinerary.instance;
  const std::optional<TakenBreak> rest = itinerary.taken_break();
  if (!rest) return {};
  return Json::object({{"after", instance.ids[rest->after]},
                       {"start", Json::decimal(rest->start, instance.time_decimals)},
                       {"end", Json::decimal(rest->end, instance.time_decimals)}});
}

// Unlike the tour, this list does not outlive the call, so the document gets a copy.
void set_skipped(Json& document, const Itinerary& itinerary) {
  const Instance& instance = itinerary.instance;
  const std::vector<int> skipped = itinerary.skipped();
  const auto set = [&](std::string_view key, const auto& by_node) {
    Json list = Json::array();
    for (const int node : skipped) list.push(by_node[node]);
    document.set(key, std::move(list));
  };
  set("skipped", instance.ids);
  if (!instance.labels.empty()) set("skipped_ids", instance.labels);
  if (!instance.names.empty()) set("skipped_names", instance.names);
}

Json given_order_json(const Instance& instance, const Verdict& verdict, Objective objective) {
  const auto price = [&](Cost amount, int decimals) {
    return verdict.priced() ? Json::decimal(amount, decimals) : Json();
  };
  return Json::object({{"cost", price(verdict.cost, instance.cost_decimals)},
                       {"value", price(verdict.value, instance.decimals(objective))},
                       {"feasible", verdict.feasible()}});
}

Json reading_json(const Instance& instance) {
  Json columns = Json::object();
  for (const ReadingAccount::Column& column : instance.read.columns) columns.set(column.role, column.heading);
  return Json::object({{"columns", std::move(columns)},
                       {"ignored", Json::array(instance.read.ignored)},
                       {"cost_unit", Json::text_or_null(instance.read.cost_unit)},
                       {"time_unit", Json::text_or_null(time_unit_of(instance))}});
}

Json settings_json(const MethodsUsed& used) {
  Json settings = Json::object({{"search", Json::text_or_null(used.search)},
                                {"bound", Json::array(used.bounds)},
                                {"branching", Json::text_or_null(used.branching)},
                                {"lc_first", used.lc_first},
                                {"propagators", Json::array(used.propagators)}});
  if (!used.hk_filter.empty()) settings.set("hk_filter", used.hk_filter);
  if (!used.hk_directed.empty()) settings.set("hk_directed", used.hk_directed);
  if (!used.ap_filter.empty()) {
    settings.set("ap_filter", used.ap_filter);
    settings.set("ap_cuts", used.ap_cuts);
  }
  settings.set("heuristic", used.heuristic);
  settings.set("threads", used.threads);
  settings.set("seed", used.seed);
  return settings;
}

}  // namespace

Json result_json(const Instance& instance, const Result& result) {
  const int decimals = instance.decimals(result.objective);
  Json document = new_document(instance);
  set_outcome(document, result, scale_of(instance, result.objective));
  set_tour(document, {instance, result.tour, result.schedule}, result.objective);
  if (result.value && (may_skip(instance, result.objective) || instance.max_cost))
    document.set("cost", Json::decimal(Itinerary{instance, result.tour, {}}.cost(), instance.cost_decimals));
  if (const std::optional<Verdict> given = check_given_order(instance, result.objective))
    document.set("given_order", given_order_json(instance, *given, result.objective));
  if (result.conflict) {
    Json conflict = Json::object(
        {{"nodes", ids_json(instance, result.conflict->nodes)}, {"reason", result.conflict->reason}});
    if (result.conflict->short_by)
      conflict.set("short_by", Json::decimal(*result.conflict->short_by, instance.time_decimals));
    document.set("conflict", std::move(conflict));
  }
  document.set("warnings", Json::array(result.warnings));
  document.set("settings", settings_json(result.settings));
  document.set("stats", stats_json(result.stats, decimals));
  return document;
}

std::optional<double> relative_gap(std::optional<Cost> value, std::optional<Cost> lower_bound) {
  if (!value || !lower_bound || std::abs(*lower_bound) >= kInfinity) return std::nullopt;
  if (*value == *lower_bound) return 0.0;
  if (*value == 0) return std::nullopt;
  return static_cast<double>(*value - *lower_bound) / static_cast<double>(std::abs(*value));
}

Json new_document() { return Json::object({{"format", kFormat}, {"version", TSPCP_VERSION}}); }

Json new_document(const Instance& instance) {
  Json document = new_document();
  document.set("instance", Json::object({{"name", instance.name},
                                         {"file", instance.file},
                                         {"type", instance.type},
                                         {"nodes", instance.size()},
                                         {"layout", instance.layout},
                                         {"read", reading_json(instance)}}));
  return document;
}

void set_outcome(Json& document, const Result& result, const ValueScale& scale) {
  document.set("status", name_in(kStatusNames, result.status));
  document.set("stopped_by", Json::text_or_null(name_in(kStopReasonNames, result.stopped_by)));
  document.set("objective", name_in(kObjectiveNames, result.objective));
  document.set("value", Json::decimal(result.value, scale.decimals));
  document.set("lower_bound", Json::decimal(result.lower_bound, scale.decimals));
  document.set("gap", Json::real(relative_gap(result.value, result.lower_bound)));
  const bool is_open = result.status == Status::kFeasible || result.status == Status::kUnknown;
  set_prize(document, scale, result.value, is_open ? result.lower_bound.value_or(0) : result.lower_bound);
}

void set_prize(Json& document, const ValueScale& scale, std::optional<Cost> value,
               std::optional<Cost> lower_bound) {
  if (!scale.is_prize()) return;
  document.set("prize", Json::object({{"collected", Json::decimal(scale.shown(value), scale.decimals)},
                                      {"most", Json::decimal(scale.shown(lower_bound), scale.decimals)},
                                      {"total", Json::decimal(scale.total_prize, scale.decimals)}}));
}

void set_tour(Json& document, const Itinerary& itinerary, Objective objective) {
  const auto& [instance, tour, schedule] = itinerary;
  document.set("closed", instance.closed());
  document.set("tour", tour.empty() ? Json() : ids_json(instance, tour));
  if (tour.empty()) return;
  if (!instance.labels.empty()) document.set("tour_ids", texts_json(instance.labels, tour));
  if (!instance.names.empty()) document.set("tour_names", texts_json(instance.names, tour));
  if (may_skip(instance, objective) || !instance.groups.empty()) set_skipped(document, itinerary);
  if (!itinerary.timed() && !itinerary.peak_load()) return;
  document.set("schedule", schedule_json(itinerary));
  document.set("totals", totals_json(itinerary));
  if (instance.rest) document.set("break", break_json(itinerary));
}

Json stats_json(const Stats& stats, int decimals) {
  Json propagators = Json::object();
  for (const PropagatorStats& propagator : stats.propagators) {
    propagators.set(propagator.name, Json::object({{"calls", propagator.calls},
                                                   {"removals", propagator.removals},
                                                   {"fails", propagator.fails},
                                                   {"seconds", seconds_json(propagator.seconds)}}));
  }
  Json history = Json::array();
  for (const Progress& step : stats.history) {
    history.push(Json::object({{"seconds", seconds_json(step.seconds)},
                               {"value", Json::decimal(step.value, decimals)},
                               {"lower_bound", Json::decimal(step.lower_bound, decimals)}}));
  }
  return Json::object({{"seconds", seconds_json(stats.seconds)},
                       {"cpu_seconds", seconds_json(stats.cpu_seconds)},
                       {"heuristic_seconds", seconds_json(stats.heuristic_seconds)},
                       {"peak_memory_mb", Json::decimal(std::llround(stats.peak_memory_mb * 10), 1)},
                       {"nodes", stats.nodes},
                       {"fails", stats.fails},
                       {"labels", stats.labels},
                       {"root_bound", Json::decimal(stats.root_bound, decimals)},
                       {"propagators", std::move(propagators)},
                       {"history", std::move(history)}});
}

Json seconds_json(double seconds) { return Json::decimal(std::llround(seconds * 1e6), 6); }

}  // namespace tspcp
