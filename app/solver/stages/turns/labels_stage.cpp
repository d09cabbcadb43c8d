// Proves by labels that meet in the middle (core/search/labels/labelling.h).

#include "app/solver/stages/turns/label_meter.h"
#include "app/solver/stages/turns/stages.h"

namespace tspcp {
namespace {

class LabelsStage : public Stage {
 public:
  explicit LabelsStage(Root& root) : root_(root), context_(root.context()) {}

  std::string_view name() const override { return "labels"; }
  Aim aim() const override { return Aim::kProof; }
  double bound() const override { return bound_; }
  // Once they have filled their memory, labels get another try if a better tour halves the gap that they
  // left.
  double least_turn() const override { return out_of_memory_ && gap() >= gap_when_full_ / 2 ? kNotNow : 0; }
  // Once ng has priced the late charges, their progress without it says nothing.
  double least_share() const override {
    constexpr double kAfterNg = 2;
    if (!context_.circuit.goal().charges_lateness || !root_.ng_leads()) return 0;
    return root_.space().ng->is_rising_fast() ? 0 : kAfterNg;
  }

  double advance(double work) override {
    if (const std::shared_ptr<const Completion> completion = root_.completion();
        completion != completion_ || out_of_memory_) {
      completion_ = completion;
      root_.hold_label_bytes(0);
      search_.emplace(root_.model(), completion, context_.settings().threads);
    }
    const LabelMeter meter(context_, *search_);
    const double bytes = search_->bytes() + root_.label_allowance(work_);
    do {
      out_of_memory_ = !search_->deepen(bytes);
    } while (!out_of_memory_ && !context_.over() && meter.work() < 0.6 * work);
    bound_ = std::max(bound_, search_->bound());
    if (out_of_memory_) {
      search_->forget();
      gap_when_full_ = gap();
      context_.run.phase("the labels have filled their memory");
    }
    if (context_.incumbent.closed()) context_.run.record([](MethodsUsed& used) { used.search = "dp"; });
    root_.hold_label_bytes(search_->bytes());
    work_ += meter.work();
    return meter.work();
  }

 private:
  double gap() const { return std::max(static_cast<double>(context_.incumbent.cutoff()) - bound_, 0.0); }

  Root& root_;
  const Context& context_;
  std::shared_ptr<const Completion> completion_;
  std::optional<LabelSearch> search_;
  double bound_ = -static_cast<double>(kInfinity);
  double work_ = 0;
  double gap_when_full_ = 0;
  bool out_of_memory_ = false;
};

}  // namespace

std::unique_ptr<Stage> labels_stage(Root& root) { return std::make_unique<LabelsStage>(root); }

}  // namespace tspcp
