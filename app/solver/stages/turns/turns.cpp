#include "app/solver/stages/turns/turns.h"

#include "app/solver/methods/choices.h"
#include "app/solver/stages/first_tours.h"
#include "app/solver/stages/turns/shares.h"
#include "app/solver/stages/turns/stages.h"

namespace tspcp {
namespace {

double first_work(const Circuit& circuit) {
  constexpr double kSecondsPerNode = 5e-5;
  return kSecondsPerNode * circuit.size();
}

// Tight rules leave so few labels that the linear program is not worth starting. Returns the arcs that are
// left.
std::vector<Arc> try_narrow_beam(const Context& context, const Methods& methods, TourFinder& finder,
                                 const std::vector<Arc>& arcs) {
  Root root(context, methods, {"ap"}, arcs);
  const std::unique_ptr<Stage> beam = beam_stage(root, finder);
  const double work = first_work(context.circuit);
  if (root.settle()) beam->advance(context.circuit.goal().cutoff_is_deadline() ? 4 * work : work);
  if (!context.over()) local_search_stage(context, finder)->advance(work);
  return root.settle() ? root.space().live_arcs() : std::vector<Arc>();
}

// Returns their work.
double take_turns(Root& root, const std::vector<std::unique_ptr<Stage>>& stages, double most_work) {
  const Context& context = root.context();
  std::vector<Stage::Aim> aims(stages.size());
  std::vector<double> least_turns(stages.size());
  std::vector<double> least_shares(stages.size());
  std::ranges::transform(stages, aims.begin(), &Stage::aim);
  Shares shares(aims, first_work(context.circuit));
  while (root.settle() && shares.total_work() < most_work) {
    std::ranges::transform(stages, least_turns.begin(), &Stage::least_turn);
    std::ranges::transform(stages, least_shares.begin(), &Stage::least_share);
    const std::optional<Shares::Turn> turn =
        shares.next(static_cast<double>(root.model().cost_limit() + 1), least_turns, least_shares);
    if (!turn) {
      context.run.halt().request(HaltReason::kMemoryLimit);
      break;
    }
    Stage& stage = *stages[turn->stage];
    const Cost cutoff = context.incumbent.cutoff();
    const double root_work = root.work();
    double work = stage.advance(turn->work);
    work += root.work() - root_work;
    root.count_turn(work);
    shares.record(turn->stage, work, context.incumbent.cutoff() < cutoff,
                  static_cast<double>(root.model().lower_bound()), stage.bound());
    constexpr double kWorthTelling = 0.05;
    if (work > kWorthTelling)
      context.run.phase(std::string(stage.name()) + " had a turn of about " +
                        std::to_string(std::lround(1000 * work)) + " ms");
  }
  return shares.total_work();
}

}  // namespace

TurnsTaken solve_by_turns(const Context& context, const Methods& methods, TourFinder& finder,
                          std::vector<Arc> arcs, double most_work) {
  const bool automatic = is_automatic(context.settings());
  if (!automatic) context.run.record([](MethodsUsed& used) { used.search = "dp"; });
  context.circuit.has_side_constraints() ? finder.improve(context.circuit.size())
                                         : find_first_tours(context, finder);
  if (automatic && !context.over()) arcs = try_narrow_beam(context, methods, finder, arcs);
  const double opening_work = 4 * first_work(context.circuit);
  if (context.over()) return {.work = opening_work};

  Root root(context, methods, methods.bounds, std::exchange(arcs, {}));
  std::vector<std::unique_ptr<Stage>> stages;
  if (LpBound* const lp = root.space().lp; lp != nullptr) {
    lp->allow(0);
    stages.push_back(cuts_stage(root));
  }
  const Goal& goal = context.circuit.goal();
  if (automatic && goal.counts_from_departure) stages.push_back(departures_stage(root, methods, finder));
  stages.push_back(beam_stage(root, finder));
  stages.push_back(labels_stage(root));
  stages.push_back(local_search_stage(context, finder));
  if (automatic) stages.push_back(tree_stage(root, methods));
  if (automatic && context.circuit.timed()) stages.push_back(ng_stage(root));
  if (automatic) stages.push_back(cases_stage(root, methods));
  const double work = opening_work + take_turns(root, stages, most_work);
  return {context.over() ? std::vector<Arc>() : root.space().live_arcs(), work};
}

}  // namespace tspcp
