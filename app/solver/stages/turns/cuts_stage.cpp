// Cuts at the root until the bound tails off. On a large instance that takes long, and the other stages
// should not have to wait for it.

#include "app/solver/stages/turns/stages.h"

namespace tspcp {
namespace {

class CutsStage : public Stage {
 public:
  explicit CutsStage(Root& root) : root_(root), lp_(*root.space().lp) { lp_.allow(0); }

  std::string_view name() const override { return "cuts"; }
  Aim aim() const override { return Aim::kGroundwork; }
  Work least_turn() const override { return root_.is_cut() ? kNotNow : 0; }

  Work advance(Work work) override {
    lp_.allow(work);
    root_.space().engine().wake(lp_);
    root_.settle();
    return 0;
  }

 private:
  Root& root_;
  LpBound& lp_;
};

}  // namespace

std::unique_ptr<Stage> cuts_stage(Root& root) { return std::make_unique<CutsStage>(root); }

}  // namespace tspcp
