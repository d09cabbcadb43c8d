#include "app/solver/stages/turns/root.h"

#include "relaxations/lp/for_labels/cut_tolls.h"

namespace tspcp {
namespace {

// Tolls add to the program's bound as the labels go, so ng has to be well ahead of it to do better.
constexpr double kNgLead = 0.7;
constexpr double kWorthARestart = 0.03;  // of the gap

Methods for_labels(Methods methods, MethodNames bounds) {
  methods.bounds = std::move(bounds);
  methods.positions = true;
  return methods;
}

}  // namespace

Root::Root(const Context& context, Methods methods, MethodNames bounds, const std::vector<Arc>& arcs,
           std::vector<SharedCut> cuts, int most_cutting_rounds)
    : Ground(context),
      space_(context, for_labels(std::move(methods), std::move(bounds)), arcs,
             {.cuts = std::move(cuts),
              .most_root_rounds = most_cutting_rounds,
              .families = {.combs = false, .paths = false},
              .seed = context.settings().seed,
              .threads = context.settings().threads}) {
  space_.model().use_order();
  if (space_.ng != nullptr) space_.ng->use_threads(context.settings().threads);
}

bool Root::settle() { return !context().over() && space_.propagate_root() && !context().over(); }

Work Root::work() const {
  const Model& model = space_.model();
  return kModelTicks.work(static_cast<double>(model.arcs().count()) * model.nodes()) +
         (space_.lp != nullptr ? space_.lp->work() : 0);
}

double Root::label_allowance() const {
  const Thresholds& thresholds = context().thresholds();
  const double earned =
      std::max(thresholds.first_label_bytes, thresholds.label_bytes_per_work * work_of_turns_);
  return std::min(earned - held_label_bytes_, 0.8 * context().run.spare_bytes());
}

bool Root::ng_leads() {
  if (space_.ng == nullptr || !space_.ng->has_completion()) return false;
  if (space_.lp == nullptr) return true;
  const auto limit = static_cast<double>(model().cost_limit() + 1);
  return limit - space_.ng->root_bound() < kNgLead * (limit - space_.lp->program().value());
}

bool Root::best_tour_pays_beyond_arcs() const {
  const Tour tour = context().incumbent.tour();
  Cost arcs = 0;
  for (std::size_t k = 0; k < tour.size(); ++k)
    arcs += context().circuit.cost(tour[k], tour[(k + 1) % tour.size()]);
  return context().incumbent.value() > arcs;
}

Duals Root::duals() const {
  if (space_.lp != nullptr) return space_.lp->program().duals();
  return space_.assignment != nullptr ? Duals{space_.assignment->duals()} : Duals{};
}

std::shared_ptr<const Completion> Root::completion() {
  const bool was_ng = completion_ && completion_->lookahead != nullptr;
  if (ng_leads()) {
    // A completion from ng looks into its tables, and so lasts only until they change.
    if (!was_ng || ng_work_ != space_.ng->work())
      completion_ = std::make_shared<Completion>(space_.ng->completion());
    ng_work_ = space_.ng->work();
    return completion_;
  }
  const double value =
      space_.lp != nullptr ? space_.lp->program().value() : static_cast<double>(model().lower_bound());
  if (!completion_ || was_ng ||
      value - lp_value_ > kWorthARestart * (static_cast<double>(model().cost_limit()) - value)) {
    completion_ =
        std::make_shared<Completion>(with_certain_charges(model(), completion_from(model(), duals())));
    lp_value_ = value;
  }
  return completion_;
}

}  // namespace tspcp
