#include "app/solver/methods/choices.h"
#include "app/solver/methods/space.h"
#include "app/solver/run/checked_run.h"
#include "app/solver/solver.h"
#include "app/solver/stages/first_tours.h"
#include "app/solver/stages/selective/selective.h"

namespace tspcp {
namespace {

// Without positions, each node but the depot may be at any.
std::int64_t all_positions(std::int64_t nodes) { return 1 + (nodes - 1) * (nodes - 1); }

void measure_selective(const Context& context, const Methods& methods, RootBound& root) {
  const double started = context.run.limits().elapsed();
  cut_selective(context, methods, [&](const layered::LayeredSearch& search) {
    root.seconds = context.run.limits().elapsed() - started;
    const Incumbent& incumbent = context.incumbent;
    const int per_arc = context.circuit.directed() ? 1 : 2;
    if (incumbent.closed()) {
      root.value = incumbent.value();
      root.positions = std::ssize(incumbent.tour());
      root.arcs = root.positions * per_arc;
      return;
    }
    root.value = std::max(incumbent.lower_bound(),
                          context.circuit.goal().counts_arcs ? -context.circuit.largest_total() : 0);
    const BitMatrix left = search.domains().arcs();
    for (int node = 0; node < context.circuit.size(); ++node) root.arcs += count_bits(left[node]) * per_arc;
    root.positions = all_positions(context.circuit.size());
  });
}

// Each bound gets an incumbent of its own, so that it learns nothing from those before it.
RootBound measure(const Context& shared, const Methods& methods, Cost upper_bound) {
  Incumbent incumbent(shared.circuit, upper_bound);
  const Context context{shared.run, shared.circuit, incumbent, shared.run.halt(), shared.known_tour};
  RootBound root{.bound = methods.bounds[0]};
  if (context.circuit.contradictory()) return root;
  if (context.circuit.is_selective()) {
    measure_selective(context, methods, root);
    return root;
  }
  if (!context.run.fits(space_bytes(context.circuit, methods, count_arcs(context.circuit)))) {
    throw UsageError("the model for " + root.bound +
                     " does not fit in memory; a plain solve bounds large instances without one");
  }
  const double started = context.run.limits().elapsed();
  Space space(context, methods, all_arcs(context.circuit, context.halt));
  const bool alive = space.propagate_root();
  root.seconds = context.run.limits().elapsed() - started;
  const Model& model = space.model();
  const std::int64_t n = model.nodes();
  if (!alive) {
    // The relaxation has found a tour and proved it, or there is none.
    root.value = incumbent.value();
    root.positions = root.value ? n : 0;
    root.arcs = root.positions * model.arcs().arcs_per_port();
    return root;
  }
  root.value = std::max(model.lower_bound(), -context.circuit.largest_total());
  root.arcs = std::ssize(model.arcs().live()) * model.arcs().arcs_per_port();
  root.positions = model.has_positions() ? 0 : all_positions(n);
  for (int node = 0; model.has_positions() && node < n; ++node)
    root.positions += count_bits(model.positions(node));
  return root;
}

// Those that take the circuit's traits. Without windows, the phases would only repeat `lp`.
MethodNames bounds_for(Traits traits) {
  MethodNames bounds;
  for (const PropagatorRow& row : bound_table()) {
    if (traits.lie_within(row.takes) && (row.name != "phases" || traits.has(Trait::kWindows)))
      bounds.emplace_back(row.name);
  }
  return bounds;
}

}  // namespace

BoundsReport root_bounds(const Instance& instance, const Settings& settings, const Hooks& hooks) {
  validate(settings);
  MethodNames bounds = settings.bounds.value_or(bounds_for({}));
  BoundsReport report{.objective = settings.objective, .upper_bound = settings.upper_bound};
  if (instance.size() == 1) {
    const Result only = solve(instance, settings, hooks);
    for (const std::string& bound : bounds) report.bounds.push_back({.bound = bound, .value = only.value});
    report.warnings = only.warnings;
    return report;
  }
  const auto measure_each = [&](const Context& context) {
    bounds = settings.bounds.value_or(bounds_for(context.circuit.traits()));
    Methods methods = choose_methods(context);
    TourFinder finder(context, 0);
    context.circuit.is_selective() ? find_first_plans(context) : find_first_tours(context, finder);
    if (context.incumbent.value()) report.upper_bound = context.incumbent.value();
    methods.phases_branch = false;
    methods.positions = context.circuit.has_side_constraints();
    for (const std::string& bound : bounds) {
      methods.bounds = {bound};
      report.bounds.push_back(measure(context, methods, report.upper_bound.value_or(kInfinity)));
      if (context.run.halt().requested())
        context.run.warn(report.bounds.back().bound +
                         " was stopped before it had converged; its value is valid but weak");
    }
  };
  report.warnings = checked_run(instance, settings, hooks, false, measure_each).warnings;
  if (report.bounds.size() < bounds.size())
    throw UsageError("the model for " + bounds[report.bounds.size()] + " was not built within the limits");
  return report;
}

}  // namespace tspcp
