// What the stages that take turns know together: one model at its root, with positions and order.
#pragma once

#include <memory>

#include "app/solver/methods/space.h"
#include "app/solver/stages/turns/take_turns.h"

namespace tspcp {

class Root : public Ground {
 public:
  // `methods` are those that were chosen for the search. The model has their propagators, and `bounds`.
  Root(const Context& context, Methods methods, MethodNames bounds, const std::vector<Arc>& arcs,
       std::vector<SharedCut> cuts = {}, int most_cutting_rounds = LpBound::kUnlimitedRounds);

  Space& space() { return space_; }
  const Model& model() { return space_.model(); }

  // Propagates what has changed.
  bool settle() override;
  Cost lower_bound() const override { return space_.model().lower_bound(); }
  Cost cutoff() const override { return space_.model().cutoff(); }
  // Its linear program, if it has one, has tailed off.
  bool is_cut() const { return space_.lp == nullptr || !space_.lp->was_cut_short(); }
  // Its ng bound is far enough ahead of that program to give the labels their completion.
  bool ng_leads();
  // It waits or is late in a way that counts, which the bounds on arcs cannot see. False without a tour.
  bool best_tour_pays_beyond_arcs() const;
  // The strongest that the model's bounds give now. It stays the same object until they have moved on enough
  // to be worth starting a search again.
  std::shared_ptr<const Completion> completion();
  // The memory that labels may take, beside what is held. A short run stays small even on a large machine:
  // the allowance grows with the work of all turns, up to the limit.
  double label_allowance() const;
  void count_turn(Work work) override { work_of_turns_ += work; }
  // A stage keeps so much in labels between its turns.
  void hold_label_bytes(double bytes) { held_label_bytes_ = bytes; }
  Work work() const override;

 private:
  Duals duals() const;

  Space space_;
  std::shared_ptr<const Completion> completion_;
  Work ng_work_ = 0;  // these as they were when it was made
  double lp_value_ = 0;
  double held_label_bytes_ = 0;
  Work work_of_turns_ = 0;
};

}  // namespace tspcp
