#include "io/writers/result_json.h"

#include <cmath>
#include <cstdlib>

#include "io/writers/names.h"

namespace tspcp {
namespace {

Json ids_json(const Instance& instance, const std::vector<int>& nodes) {
  Json ids = Json::array();
  for (const int node : nodes) ids.push(instance.ids[node]);
  return ids;
}

Json schedule_json(const Instance& instance, const std::vector<Visit>& schedule) {
  const auto time = [&](Time scaled) { return Json::decimal(scaled, instance.time_decimals); };
  Json visits = Json::array();
  for (const Visit& visit : schedule) {
    visits.push(Json::object({{"node", instance.ids[visit.node]},
                              {"arrival", time(visit.arrival)},
                              {"wait", time(visit.start - visit.arrival)},
                              {"start", time(visit.start)},
                              {"departure", time(visit.departure)}}));
  }
  return visits;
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
  set_outcome(document, result, decimals);
  set_tour(document, instance, result.tour, result.schedule);
  if (result.conflict) {
    document.set("conflict", Json::object({{"nodes", ids_json(instance, result.conflict->nodes)},
                                           {"reason", result.conflict->reason}}));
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
                                         {"layout", instance.layout}}));
  return document;
}

void set_outcome(Json& document, const Result& result, int decimals) {
  document.set("status", name_in(kStatusNames, result.status));
  document.set("stopped_by", Json::text_or_null(name_in(kStopReasonNames, result.stopped_by)));
  document.set("objective", name_in(kObjectiveNames, result.objective));
  document.set("value", Json::decimal(result.value, decimals));
  document.set("lower_bound", Json::decimal(result.lower_bound, decimals));
  document.set("gap", Json::real(relative_gap(result.value, result.lower_bound)));
}

void set_tour(Json& document, const Instance& instance, const Tour& tour,
              const std::vector<Visit>& schedule) {
  document.set("closed", instance.closed());
  document.set("tour", tour.empty() ? Json() : ids_json(instance, tour));
  if (!tour.empty() && !instance.names.empty()) {
    Json names = Json::array();
    for (const int node : tour) names.push(instance.names[node]);
    document.set("tour_names", std::move(names));
  }
  if (!schedule.empty()) document.set("schedule", schedule_json(instance, schedule));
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
