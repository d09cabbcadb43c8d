#include "app/solver/stages/turns/turns.h"

#include "app/solver/methods/choices.h"
#include "app/solver/stages/first_tours.h"
#include "app/solver/stages/turns/stages.h"

namespace tspcp {
namespace {

// Tight rules leave so few labels that the linear program is not worth starting. Returns the arcs that are
// left.
std::vector<Arc> try_narrow_beam(const Context& context, const Methods& methods, TourFinder& finder,
                                 const std::vector<Arc>& arcs) {
  Root root(context, methods, {"ap"}, arcs);
  const std::unique_ptr<Stage> beam = beam_stage(root, finder);
  const Work work = first_work(context.circuit);
  if (root.settle()) beam->advance(context.circuit.goal().cutoff_is_deadline() ? 4 * work : work);
  if (!context.over()) local_search_stage(context, finder)->advance(work);
  return root.settle() ? root.space().live_arcs() : std::vector<Arc>();
}

std::vector<std::unique_ptr<Stage>> stages_for(Root& root, const Methods& methods, TourFinder& finder) {
  using enum Technique;
  const Context& context = root.context();
  const Traits traits = context.circuit.traits();
  const auto auto_uses = [&](Technique technique) {
    return is_automatic(context.settings()) && context.uses(technique);
  };
  std::vector<std::unique_ptr<Stage>> stages;
  if (root.space().lp != nullptr && context.uses(kPacedCuts)) stages.push_back(cuts_stage(root));
  if (traits.has(Trait::kDuration) && auto_uses(kDepartures))
    stages.push_back(departures_stage(root, methods, finder));
  if (context.uses(kBeam)) stages.push_back(beam_stage(root, finder));
  if (context.uses(kLabels)) stages.push_back(labels_stage(root));
  if (context.uses(kLocalSearch)) stages.push_back(local_search_stage(context, finder));
  if (auto_uses(kTree)) stages.push_back(tree_stage(root, methods));
  if (traits.has(Trait::kWindows) && auto_uses(kNg)) stages.push_back(ng_stage(root));
  if (traits.has(Trait::kWindows) && auto_uses(kPhases)) stages.push_back(phases_stage(root));
  if (auto_uses(kCases)) stages.push_back(cases_stage(root, methods));
  return stages;
}

}  // namespace

TurnsTaken solve_by_turns(const Context& context, const Methods& methods, TourFinder& finder,
                          std::vector<Arc> arcs, Work most_work) {
  const bool automatic = is_automatic(context.settings());
  if (!automatic) context.run.record([](MethodsUsed& used) { used.search = "dp"; });
  context.circuit.has_side_constraints() ? find_tours_under_rules(context, finder)
                                         : find_first_tours(context, finder);
  if (automatic && context.uses(Technique::kNarrowBeam) && !context.over())
    arcs = try_narrow_beam(context, methods, finder, arcs);
  const Work opening_work = 4 * first_work(context.circuit);
  if (context.over()) return {.work = opening_work};

  Root root(context, methods, methods.bounds, std::exchange(arcs, {}));
  const Turns turns = take_turns(root, stages_for(root, methods, finder), most_work);
  if (!turns.were_possible) context.run.halt().request(HaltReason::kMemoryLimit);
  return {context.over() ? std::vector<Arc>() : root.space().live_arcs(), opening_work + turns.work};
}

}  // namespace tspcp
