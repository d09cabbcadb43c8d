// Rules out departures, from the earliest on, by solving for the makespan (after Soulignac, 2025).
//
// No tour ends sooner for leaving later. So the least makespan from the earliest departure that is left holds
// for all of them, and a tour that beats the cutoff must leave within the cutoff of it. That moves the
// earliest departure on, until none is left. It takes few steps where tight windows at both ends decide the
// duration, which is where bounds on the travel are weak.

#include "app/solver/run/subproblem.h"
#include "app/solver/stages/turns/stages.h"
#include "app/solver/stages/turns/turns.h"

namespace tspcp {
namespace {

class DeparturesStage : public Stage {
 public:
  DeparturesStage(Root& root, const Methods& methods, TourFinder& finder)
      : root_(root),
        context_(root.context()),
        model_(root.space().model()),
        methods_(methods),
        finder_(finder) {}

  std::string_view name() const override { return "departures"; }
  Aim aim() const override { return Aim::kProof; }
  // A solve that was cut short begins again, so it needs more than it had.
  Work least_turn() const override { return 2 * unfinished_work_; }
  // It shows no progress until a solve ends, and no other stage knows as much about waiting.
  double least_share() const override { return root_.best_tour_pays_beyond_arcs() ? 0.5 : 0.1; }
  // The share of the departures that it has ruled out counts as that share of the gap.
  double bound() const override {
    return std::lerp(static_cast<double>(model_.cost_limit() + 1), static_cast<double>(model_.lower_bound()),
                     share_left_);
  }

  Work advance(Work work) override {
    Work done = 0;
    for (bool finished = true; finished && done < work;) {
      const double before = departures_left();
      const Cost cutoff = model_.cutoff();
      const Step step = solve_from(model_.earliest(0), work);
      done += step.work;
      finished = step.finished;
      unfinished_work_ = finished ? 0 : work;
      if (!model_.raise_earliest(model_.sink(), step.least_makespan))
        context_.incumbent.raise_lower_bound(kInfinity);
      if (model_.cutoff() < cutoff && !context_.over()) finder_.polish();
      if (!root_.settle()) break;
      share_left_ *= departures_left() / before;
    }
    return done;
  }

 private:
  struct Step {
    Time least_makespan = 0;  // of a tour that beats the cutoff; past the latest finish if there is none
    bool finished = false;
    Work work = 0;
  };

  double departures_left() const { return static_cast<double>(model_.latest(0) - model_.earliest(0) + 1); }

  Step solve_from(Time departure, Work most_work) {
    Instance instance = context_.circuit.instance();
    instance.departure = departure;
    const Circuit circuit(std::move(instance), Objective::kMakespan, true, context_.thresholds());
    const Subproblem makespan{.name = "the makespan from a departure",
                              .circuit = circuit,
                              .cutoff = model_.latest(model_.sink()),
                              .outer_bound = no_outer_bound};
    Step step;
    solve_subproblem(context_, makespan, [&](const Context& within) {
      if (context_.incumbent.value()) within.incumbent.offer(context_.incumbent.tour());
      within.incumbent.raise_lower_bound(model_.earliest(model_.sink()));
      TourFinder finder(within, 0);
      step.work = solve_by_turns(within, methods_, finder, root_.space().live_arcs(), most_work).work;
      step.least_makespan = within.incumbent.lower_bound();
      step.finished = within.incumbent.closed();
    });
    return step;
  }

  Root& root_;
  const Context& context_;
  Model& model_;
  const Methods& methods_;
  TourFinder& finder_;
  Work unfinished_work_ = 0;
  double share_left_ = 1;
};

}  // namespace

std::unique_ptr<Stage> departures_stage(Root& root, const Methods& methods, TourFinder& finder) {
  return std::make_unique<DeparturesStage>(root, methods, finder);
}

}  // namespace tspcp
