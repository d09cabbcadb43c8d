#include "app/cli/progress.h"

#include <algorithm>

#include "app/cli/interrupt.h"
#include "io/report/wording.h"
#include "io/writers/names.h"
#include "io/writers/result_json.h"
#include "io/writers/text.h"

namespace tspcp {
namespace {

constexpr std::size_t kStopsShown = 12;

std::string progress_text(const Progress& now, int decimals) {
  return fixed_text(now.seconds, 1) + " s  tour " + value_text(now.value, decimals) + "  bound " +
         value_text(now.lower_bound, decimals) + "  gap " +
         gap_text(relative_gap(now.value, now.lower_bound)) + "  nodes " + std::to_string(now.nodes);
}

std::string route_text(const Instance& instance, const Tour& tour) {
  std::vector<std::string> stops;
  for (const int node : tour) stops.push_back(report::stop_name(instance, node));
  if (instance.closed()) stops.push_back(stops.front());
  if (stops.size() > kStopsShown) {
    stops.erase(stops.begin() + kStopsShown - 1, stops.end() - 1);
    stops[kStopsShown - 2] = "...";
  }
  return joined(stops, " > ");
}

}  // namespace

void introduce(const Instance& instance, Console& console) {
  console.info(instance.name + ": " + instance.type + ", " + report::counted(instance.size(), "node"));
  console.detail("layout: " + instance.layout);
  for (const std::string& warning : instance.warnings) console.warning(warning);
}

Hooks watch(const Task& task, const Invocation& call) {
  Console& console = call.console;
  Hooks hooks;
  hooks.started = call.started;
  hooks.interrupt = &catch_interrupts();
  hooks.on_progress = [&console, decimals = task.decimals()](const Progress& now) {
    console.progress(progress_text(now, decimals));
  };
  hooks.on_warning = [&console](const std::string& message) { console.warning(message); };
  hooks.on_advice = [&console](const std::string& message) { console.info(message); };
  hooks.on_phase = [&console](const std::string& message) { console.detail(message); };
  return hooks;
}

std::string outcome_text(const Result& result, int decimals) {
  std::string text = std::string(name_in(kStatusNames, result.status)) + ": ";
  if (result.status == Status::kInfeasible) {
    return text + (result.conflict ? result.conflict->reason : "no tour meets the rules");
  }
  if (result.status == Status::kCutoff) return text + "no tour meets the upper bound";

  if (result.value) {
    text +=
        std::string(name_in(kObjectiveNames, result.objective)) + " " + value_text(result.value, decimals);
  } else {
    text += "no tour found";
  }
  if (result.status == Status::kOptimal) return text;

  if (result.lower_bound) text += ", lower bound " + value_text(result.lower_bound, decimals);
  if (const auto gap = relative_gap(result.value, result.lower_bound)) text += ", gap " + gap_text(gap);
  if (result.stopped_by != StopReason::kNone) {
    std::string reason(name_in(kStopReasonNames, result.stopped_by));
    std::ranges::replace(reason, '_', ' ');
    text += "; stopped by " + reason;
  }
  return text;
}

std::string summary_text(const Instance& instance, const Result& result) {
  std::string text = outcome_text(result, instance.decimals(result.objective));
  text += " (" + report::seconds_text(result.stats.seconds) + ", " +
          report::counted(result.stats.nodes, "search node");
  if (result.stats.labels > 0) text += ", " + report::counted(result.stats.labels, "label");
  text += ")";
  if (!result.tour.empty() && !instance.names.empty()) text += "\n" + route_text(instance, result.tour);
  return text;
}

}  // namespace tspcp
