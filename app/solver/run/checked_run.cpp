#include "app/solver/run/checked_run.h"

#include <new>

#include "app/solver/certificate/writer.h"
#include "app/solver/run/subproblem.h"

namespace tspcp {
namespace {

Result outcome(const Instance& instance, const Context& context) {
  const Settings& settings = context.settings();
  const Incumbent& incumbent = context.incumbent;
  Result result{.objective = settings.objective, .value = incumbent.value(), .warnings = instance.warnings};
  if (const Cost bound = incumbent.lower_bound(); std::abs(bound) < kInfinity)
    result.lower_bound = std::min(bound, result.value.value_or(bound));
  if (result.value) {
    result.tour = context.circuit.to_stops(incumbent.tour());
    Verdict verdict = check_tour(instance, result.tour, settings.objective);
    if (!verdict.feasible())
      throw std::logic_error("the solver's tour breaks a rule: " + verdict.violations[0].message);
    if (verdict.value != *result.value)
      throw std::logic_error("the checker prices the solver's tour differently");
    if (instance.timed() || context.circuit.timed()) result.schedule = std::move(verdict.schedule);
  }
  if (incumbent.closed()) {
    result.status = result.value           ? Status::kOptimal
                    : settings.upper_bound ? Status::kCutoff
                                           : Status::kInfeasible;
  } else {
    result.status = result.value ? Status::kFeasible : Status::kUnknown;
    result.stopped_by = context.run.halt().reason();
  }
  if (settings.certify)
    result.certificate =
        certificate::write(context.circuit, *incumbent.proof(), result, settings.upper_bound);
  context.run.describe(result);
  return result;
}

}  // namespace

void require_fitting_objective(const Instance& instance, Objective objective) {
  if (objective == Objective::kCost) return;
  const std::string option = "--objective " + std::string(name_of(objective));
  const auto refuse = [&](const std::string& costs, const std::string& role) {
    const bool has_column =
        std::ranges::count(instance.read.columns, role, &ReadingAccount::Column::role) > 0;
    throw UsageError(costs + " add to the cost of a tour, so they do not go with " + option +
                     (has_column ? "; --column " + role + "= leaves them out" : ""));
  };
  if (!instance.late_costs.empty()) refuse("late costs", "late-cost");
  if (!instance.skip_costs.empty()) refuse("skip costs", "skip-cost");
  if (objective == Objective::kPrize) return;
  const std::optional<Arc> arc = instance.times.value_or(instance.costs).first_negative();
  if (!arc) return;
  throw UsageError(option + " takes the costs as times, which may not be negative, but the arc from " +
                   std::to_string(instance.ids[arc->from]) + " to " + std::to_string(instance.ids[arc->to]) +
                   " is");
}

Result checked_run(const Instance& instance, const Settings& settings, const Hooks& hooks, bool directed,
                   const Solve& solve) {
  Run run(settings, hooks);
  require_fitting_objective(instance, settings.objective);
  const Circuit circuit(instance, settings.objective, directed, settings.thresholds);
  proof::Proof proof(circuit.directed());
  Incumbent incumbent(circuit, settings.upper_bound.value_or(kInfinity),
                      settings.certify ? &proof.root() : nullptr);
  Halt halt(&run.halt());
  Context context{run, circuit, incumbent, halt};
  context.note_root_bound = [&] { run.note_root_bound(incumbent.lower_bound()); };
  incumbent.on_change([&] {
    run.report(incumbent);
    if (incumbent.closed()) halt.request();
  });
  if (!settings.known_tour.empty()) context.known_tour = circuit.from_stops(settings.known_tour);
  if (!settings.initial_tour.empty()) incumbent.offer(circuit.from_stops(settings.initial_tour));
  if (circuit.contradictory()) incumbent.raise_lower_bound(kInfinity);
  try {
    solve(context);
  } catch (const Halted&) {
    run.phase("stopped in the middle of a stage");
  } catch (const std::bad_alloc&) {
    run.halt().request(HaltReason::kMemoryLimit);
  }
  require_bound_below_known_tour(context, "the instance");
  return outcome(instance, context);
}

}  // namespace tspcp
