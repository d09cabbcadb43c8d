#include "app/solver/stages/presolve/presolve.h"

#include "app/solver/methods/choices.h"
#include "app/solver/run/subproblem.h"
#include "app/solver/stages/presolve/cost_levels.h"
#include "app/solver/stages/presolve/places.h"

namespace tspcp {
namespace {

void solve_by_places(const Context& context, const Solve& solve) {
  if (!context.uses(Technique::kPlaces)) return;
  const std::optional<Places> places = Places::find(context.circuit, context.halt);
  if (!places) return;
  context.run.phase("presolve: " + std::to_string(context.circuit.instance().size()) + " stops at " +
                    std::to_string(places->instance().size()) + " places");
  const Circuit merged(places->instance(), context.circuit.goal().objective, context.circuit.directed(),
                       context.thresholds());
  const auto unfold = [&](const Tour& tour) {
    std::vector<Tour> tours = places->unfold(merged.to_stops(tour));
    for (Tour& stops : tours) stops = context.circuit.from_stops(stops);
    return tours;
  };
  const auto discount = [&](Cost bound) { return bound < kInfinity ? bound - places->allowance() : bound; };
  const Cost cutoff = std::min(context.incumbent.cutoff() + places->allowance(), kInfinity);
  const auto fold = [&](const Tour& tour) {
    return merged.from_stops(places->fold(context.circuit.to_stops(tour)));
  };
  solve_subproblem(context, {"the instance on places", merged, cutoff, unfold, discount, fold}, solve);
}

void solve_by_levels(const Context& context, const Solve& solve) {
  if (!context.uses(Technique::kCostLevels)) return;
  const std::optional<CostLevels> levels = CostLevels::find(context.circuit);
  if (!levels) return;
  context.run.phase("presolve: the costs lie on levels far apart, which are drawn together");
  const Circuit shrunk(levels->shrink(context.circuit.instance()), Objective::kCost,
                       context.circuit.directed(), context.thresholds());
  solve_subproblem(context,
                   {.name = "the instance with its levels drawn together",
                    .circuit = shrunk,
                    .cutoff = levels->shrink_cutoff(context.incumbent.cutoff()),
                    .outer_bound = [&](Cost bound) { return levels->restore_bound(bound); }},
                   solve);
}

}  // namespace

void presolve(const Context& context, const Solve& solve) {
  const Solve at_any_scale = [&](const Context& inner) {
    solve_by_levels(inner, solve);
    if (!inner.over()) solve(inner);
  };
  if (!is_automatic(context.settings())) return solve(context);
  solve_by_places(context, at_any_scale);
  if (!context.over()) at_any_scale(context);
}

}  // namespace tspcp
