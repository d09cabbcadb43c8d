// `tspcp check FILE TOUR`

#include <algorithm>

#include "app/cli/commands.h"
#include "app/cli/outputs.h"
#include "app/cli/progress.h"
#include "app/cli/task.h"
#include "app/solver/run/checked_run.h"
#include "io/report/wording.h"
#include "io/writers/check_json.h"
#include "io/writers/text.h"

namespace tspcp {

int run_check(const Invocation& call) {
  require_safe_outputs(call.options);
  const Task task = load_task(call.options.paths[0], call.options);
  require_fitting_objective(task.instance, task.settings.objective);
  require_possible_routes(task.instance, call.options);
  introduce(task.instance, call.console);

  const Tour tour = read_tour(load_source(call.options.paths[1]), task.instance);
  const Objective objective = task.settings.objective;
  const Verdict verdict = check_tour(task.instance, tour, objective);

  int status = deliver(check_json(task.instance, tour, verdict, objective), call);
  if (verdict.feasible()) {
    status = std::max(status, write_routes(checked_itinerary(task.instance, tour, verdict, objective), call));
  } else {
    warn_of_unwritten_tour_files("the tour breaks a rule", call);
  }
  for (const Violation& violation : verdict.violations)
    call.console.info(violation.rule + ": " + violation.message);
  const std::string judgement =
      verdict.feasible() ? "feasible" : report::counted(verdict.violations.size(), "broken rule");
  call.console.info(judgement + ": " + std::string(name_of(objective)) + " " +
                    value_text(price_of(verdict), task.decimals()));
  if (status != kExitResult) return status;
  return verdict.feasible() ? kExitResult : kExitBrokenRule;
}

}  // namespace tspcp
