#include "app/solver/solver.h"

#include "app/solver/certificate/writer.h"
#include "app/solver/cheapest_order.h"
#include "app/solver/conflicts/conflict.h"
#include "app/solver/methods/certified.h"
#include "app/solver/run/checked_run.h"
#include "app/solver/stages/scheduler.h"

namespace tspcp {
namespace {

// A circuit needs two stops; one stop has one tour.
Result solve_single_stop(const Instance& instance, const Settings& settings, const Hooks& hooks) {
  require_fitting_objective(instance, settings.objective);
  Result result{
      .status = Status::kInfeasible, .objective = settings.objective, .warnings = instance.warnings};
  if (Verdict verdict = check_tour(instance, {0}, settings.objective); verdict.feasible()) {
    result.lower_bound = verdict.value;
    result.status =
        *result.lower_bound <= settings.upper_bound.value_or(kInfinity) ? Status::kOptimal : Status::kCutoff;
    if (result.status == Status::kOptimal) {
      result.value = result.lower_bound;
      result.tour = {0};
      if (instance.timed()) result.schedule = std::move(verdict.schedule);
    }
  }
  if (settings.certify)
    result.certificate = certificate::write_for_single_stop(instance, result, settings.upper_bound);
  Run(settings, hooks).describe(result);
  return result;
}

Result solve_as_set(const Instance& instance, const Settings& settings, const Hooks& hooks) {
  if (instance.size() == 1) return solve_single_stop(instance, settings, hooks);
  const bool directed = settings.search == Search::kDp || is_certified_on_arcs(instance, settings);
  return in_cheapest_order(instance, settings, hooks, [&](const Settings& own) {
    return checked_run(instance, own, hooks, directed, solve_in_stages);
  });
}

}  // namespace

Conflict explain_infeasibility(const Instance& instance, const Settings& settings, const Hooks& hooks) {
  return find_conflict(instance, settings, hooks, solve);
}

Result solve(const Instance& instance, const Settings& settings, const Hooks& hooks) {
  validate(settings);
  std::vector<std::string> warnings;
  const Settings possible = settings.certify ? certified_settings(instance, settings, warnings) : settings;
  if (hooks.on_warning) std::ranges::for_each(warnings, hooks.on_warning);
  Result result = solve_as_set(instance, possible, hooks);
  result.warnings.insert(result.warnings.end(), warnings.begin(), warnings.end());
  if (result.status == Status::kInfeasible && settings.explain_infeasibility) {
    result.conflict = explain_infeasibility(instance, settings, hooks);
    result.stats.seconds = Limits{hooks.started}.elapsed();
    result.stats.cpu_seconds = cpu_seconds();
  }
  return result;
}

}  // namespace tspcp
