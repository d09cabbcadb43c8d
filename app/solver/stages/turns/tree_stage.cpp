// Branch and cut on a model of its own, which trades what it has learnt with the root at each turn.

#include "app/solver/stages/tree.h"
#include "app/solver/stages/turns/stages.h"

namespace tspcp {
namespace {

class TreeStage : public Stage {
 public:
  TreeStage(Root& root, const Methods& methods) : root_(root), context_(root.context()), methods_(methods) {}

  std::string_view name() const override { return "tree"; }
  Aim aim() const override { return Aim::kProof; }
  double bound() const override {
    MeanBound mean(root_.model().cost_limit());
    for (const Region& region : regions_)
      mean.add_open_leaf(region.lower_bound,
                         region.used.size() + region.avoided.size() + region.crossings.size());
    return mean.value();
  }

  Work least_turn() const override { return space_ ? 0 : root_.is_cut() ? root_.work() : kNotNow; }

  Work advance(Work work) override {
    if (!space_) {
      space_.emplace(context_, methods_, root_.space().live_arcs(),
                     LpBound::Options{.cuts = root_.space().cuts(), .seed = context_.settings().seed});
    }
    const Work before = space_->lp->work();
    if (space_->learn_from(root_.space()) && space_->propagate_root() && !context_.over()) {
      for (Region& region : regions_)
        region.lower_bound = std::max(region.lower_bound, space_->model().lower_bound());
      regions_ = search_tree(context_, methods_, *space_, std::move(regions_),
                             {.most_lp_work = before + work, .patience = 10});
      if (!context_.over()) root_.space().learn_from(*space_);
      for (const SharedCut& cut : space_->cuts()) {
        if (cut->is_plain()) root_.space().lp->remember(cut);  // labels cannot pay for the others
      }
    }
    return std::max(space_->lp->work() - before, work / 10);
  }

 private:
  Root& root_;
  const Context& context_;
  const Methods& methods_;
  std::optional<Space> space_;
  std::vector<Region> regions_ = {Region{}};
};

}  // namespace

std::unique_ptr<Stage> tree_stage(Root& root, const Methods& methods) {
  return std::make_unique<TreeStage>(root, methods);
}

}  // namespace tspcp
