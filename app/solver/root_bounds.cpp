#include "app/solver/attempt.h"
#include "app/solver/choices.h"
#include "app/solver/first_tours.h"
#include "app/solver/worker.h"

namespace tspcp {
namespace {

// Each bound gets an incumbent of its own, so that it learns nothing from those before it.
RootBound measure(const Job& shared, const Plan& plan, Cost upper_bound) {
  Incumbent incumbent(shared.circuit, upper_bound);
  const Job job{shared.run, shared.circuit, incumbent, shared.run.stop(), shared.known_tour};
  RootBound root{.bound = std::string(name_of(plan.bounds[0]))};
  if (job.circuit.contradictory()) return root;
  if (!job.run.fits(worker_bytes(job.circuit, plan, count_arcs(job.circuit)))) {
    throw UsageError("the model for " + root.bound +
                     " does not fit in memory; a plain solve bounds large instances without one");
  }
  const double started = job.run.limits().elapsed();
  Worker worker(job, plan, all_arcs(job.circuit));
  const bool alive = worker.propagate_root();
  root.seconds = job.run.limits().elapsed() - started;
  const Model& model = worker.model();
  const std::int64_t n = model.nodes();
  if (!alive) {
    // The relaxation has found a tour and proved it, or there is none.
    root.value = incumbent.value();
    root.positions = root.value ? n : 0;
    root.arcs = root.positions * model.arcs().arcs_per_port();
    return root;
  }
  root.value = std::max(model.lower_bound(), -n * job.circuit.magnitude());
  root.arcs = std::ssize(model.arcs().live()) * model.arcs().arcs_per_port();
  root.positions = model.has_positions() ? 0 : 1 + (n - 1) * (n - 1);
  for (int node = 0; model.has_positions() && node < n; ++node)
    root.positions += count_bits(model.positions(node));
  return root;
}

}  // namespace

BoundsReport root_bounds(const Instance& instance, const Settings& settings, const Hooks& hooks) {
  validate(settings);
  const std::vector bounds =
      settings.bounds.value_or(std::vector{Bound::kHk, Bound::kAp, Bound::kLnp, Bound::kLp, Bound::kNg});
  BoundsReport report{.objective = settings.objective, .upper_bound = settings.upper_bound};
  if (instance.size() == 1) {
    const Result only = solve(instance, settings, hooks);
    for (const Bound bound : bounds)
      report.bounds.push_back({.bound = std::string(name_of(bound)), .value = only.value});
    report.warnings = only.warnings;
    return report;
  }
  Attempt attempt(instance, settings, hooks, false);
  const Job& job = attempt.job();
  TourFinder finder(job, 0);
  find_first_tours(job, finder);
  if (job.incumbent.value()) report.upper_bound = job.incumbent.value();
  Plan plan = choose_plan(job);
  plan.positions = job.circuit.has_side_constraints();
  for (const Bound bound : bounds) {
    plan.bounds = {bound};
    report.bounds.push_back(
        measure(job, plan, std::clamp(report.upper_bound.value_or(kInfinity), -4 * kMaxTotal, kInfinity)));
    if (job.run.stop().requested())
      job.run.warn(report.bounds.back().bound +
                   " was stopped before it had converged; its value is valid but weak");
  }
  report.warnings = attempt.result().warnings;
  return report;
}

}  // namespace tspcp
