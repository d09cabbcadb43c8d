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

std::string progress_text(const Progress& now, const ValueScale& scale) {
  const std::string state =
      scale.is_prize()
          ? "prize " + scale.text(now.value) + "  at most " + scale.text(now.lower_bound.value_or(0))
          : "tour " + scale.text(now.value) + "  bound " + scale.text(now.lower_bound) + "  gap " +
                report::gap_text(relative_gap(now.value, now.lower_bound));
  return fixed_text(now.seconds, 1) + " s  " + state + "  nodes " + std::to_string(now.nodes);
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
  hooks.on_progress = [&console, scale = task.scale()](const Progress& now) {
    console.progress(progress_text(now, scale));
  };
  hooks.on_warning = [&console](const std::string& message) { console.warning(message); };
  hooks.on_advice = [&console](const std::string& message) { console.info(message); };
  hooks.on_phase = [&console](const std::string& message) { console.detail(message); };
  return hooks;
}

std::string outcome_text(const Result& result, const ValueScale& scale) {
  std::string text = std::string(name_in(kStatusNames, result.status)) + ": ";
  if (result.status == Status::kInfeasible) {
    return text + (result.conflict ? result.conflict->reason : "no tour meets the rules");
  }
  if (result.status == Status::kCutoff) return text + "no tour meets the upper bound";

  if (result.value) {
    text += std::string(name_in(kObjectiveNames, result.objective)) + " " + scale.tour_text(result.value);
  } else {
    text += "no tour found";
  }
  if (result.status == Status::kOptimal) return text;

  if (result.lower_bound)
    text += (scale.is_prize() ? ", no tour collects more than " : ", lower bound ") +
            scale.text(result.lower_bound);
  if (const auto gap = relative_gap(result.value, result.lower_bound); gap && !scale.is_prize())
    text += ", gap " + report::gap_text(gap);
  if (result.stopped_by != HaltReason::kNone) {
    std::string reason(name_in(kStopReasonNames, result.stopped_by));
    std::ranges::replace(reason, '_', ' ');
    text += "; stopped by " + reason;
  }
  return text;
}

std::string summary_text(const Instance& instance, const Result& result) {
  std::string text = outcome_text(result, scale_of(instance, result.objective));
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
  if (const std::string line = report::skipped_line(itinerary); !line.empty()) console.info(line);
}

}  // namespace tspcp
