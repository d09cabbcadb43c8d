// `tspcp check FILE TOUR`

#include <algorithm>

#include "app/cli/commands.h"
#include "app/cli/outputs.h"
#include "app/cli/progress.h"
#include "app/cli/task.h"
#include "app/solver/run/checked_run.h"
#include "io/read_tour.h"
#include "io/report/verdicts.h"
#include "io/report/wording.h"
#include "io/writers/check_json.h"
#include "io/writers/text.h"

namespace tspcp {
namespace {

// A result that is priced differently here was solved with other options, or from another version of the
// file.
std::optional<std::string> doubt_about_value(const TourFile& file, const Verdict& verdict, const Task& task) {
  if (!file.value) return std::nullopt;
  const std::string stated = format_decimal(file.value->digits, file.value->decimals);
  const std::string found = value_text(price_of(verdict), task.decimals());
  if (stated == found) return std::nullopt;
  const auto noun = [](std::string_view objective) {
    return std::string(objective.empty() ? "value" : objective == "prize" ? "missed prize" : objective);
  };
  return "the result states the " + noun(file.objective) + " " + stated + ", but here the tour " +
         (verdict.priced() ? "has the " + noun(name_of(task.settings.objective)) + " " + found : "has none") +
         "; give the same file and options as for the solve";
}

// As much of a result as a picture needs. After a missing arc, the times mean nothing.
Result as_result(const Itinerary& itinerary, const Verdict& verdict, Objective objective) {
  Result result = {.objective = objective, .value = price_of(verdict), .tour = itinerary.tour};
  if (verdict.priced()) result.schedule.assign(itinerary.schedule.begin(), itinerary.schedule.end());
  result.warnings = itinerary.instance.warnings;
  return result;
}

std::string judgement_text(const Verdict& verdict, const Task& task) {
  const Objective objective = task.settings.objective;
  std::string text =
      verdict.feasible() ? "feasible" : report::counted(verdict.violations.size(), "broken rule");
  text += ": " + std::string(name_of(objective)) + " " + task.scale().tour_text(price_of(verdict));
  if (objective == Objective::kMakespan && verdict.priced() && task.instance.seconds_per_time_unit > 0)
    text += ", which is " + report::moment_text(task.instance, verdict.value);
  return text;
}

}  // namespace

int run_check(const Invocation& call) {
  require_safe_outputs(call.options);
  Task task = load_task(call.options.paths[0], call.options);
  Instance& instance = task.instance;
  const Objective objective = task.settings.objective;
  require_fitting_objective(instance, objective);
  require_possible_routes(instance, call.options);
  introduce(instance, call.console);

  TourFile file = read_tour(load_source(call.options.paths[1]), instance);
  const Verdict verdict = check_tour(instance, file.tour, objective, report::vocabulary_of(instance));
  if (const auto doubt = doubt_about_value(file, verdict, task)) file.warnings.push_back(*doubt);
  for (const std::string& warning : file.warnings)
    call.console.warning(instance.warnings.emplace_back(warning));

  const Itinerary itinerary = checked_itinerary(instance, file.tour, verdict, objective);
  int status = deliver(check_json(instance, file.tour, verdict, objective), call);
  // A tour that is only late can still be driven.
  const bool drivable = verdict.feasible() || verdict.only_late();
  if (drivable) {
    status = std::max(status, write_routes(itinerary, call));
  } else {
    warn_of_unwritten_tour_files("the tour breaks a rule", call);
  }
  status = std::max(status, write_plot(instance, as_result(itinerary, verdict, objective), &verdict, call));

  for (const Violation& violation : verdict.violations)
    call.console.info(violation.rule + ": " + violation.message);
  call.console.info(judgement_text(verdict, task));
  if (drivable) show_route(itinerary, call.console);
  if (status != kExitResult) return status;
  return verdict.feasible() ? kExitResult : kExitBrokenRule;
}

}  // namespace tspcp
