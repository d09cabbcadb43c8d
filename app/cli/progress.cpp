#include "app/cli/progress.h"

#include <algorithm>

#include "app/cli/interrupt.h"
#include "io/report/terminal.h"
#include "io/report/wording.h"
#include "io/writers/escapes.h"
#include "io/writers/names.h"
#include "io/writers/result_json.h"
#include "io/writers/text.h"

namespace tspcp {
namespace {

std::string progress_text(const Progress& now, int decimals) {
  return fixed_text(now.seconds, 1) + " s  tour " + value_text(now.value, decimals) + "  bound " +
         value_text(now.lower_bound, decimals) + "  gap " +
         report::gap_text(relative_gap(now.value, now.lower_bound)) + "  nodes " + std::to_string(now.nodes);
}

}  // namespace

void introduce(const Instance& instance, Console& console) {
  console.info(printable(instance.name) + ": " + instance.type + ", " +
               report::counted(instance.size(), "node"));
  console.detail("layout: " + instance.layout);
  if (const std::string line = report::reading_line(instance); !line.empty()) console.info(line);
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
  if (const auto gap = relative_gap(result.value, result.lower_bound))
    text += ", gap " + report::gap_text(gap);
  if (result.stopped_by != HaltReason::kNone) {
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
  return text + ")";
}

void show_route(const Itinerary& itinerary, Console& console) {
  if (itinerary.tour.empty()) return;
  if (console.on_terminal()) {
    console.info("");
    console.info(report::route_table(itinerary, console.width()));
  } else if (!itinerary.instance.names.empty()) {
    console.info(report::route_line(itinerary));
  }
}

}  // namespace tspcp
