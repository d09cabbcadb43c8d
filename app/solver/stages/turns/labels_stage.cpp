// Proves by labels that meet in the middle.

#include "app/solver/stages/turns/label_proof.h"
#include "app/solver/stages/turns/stages.h"

namespace tspcp {
namespace {

class LabelsStage : public Stage {
 public:
  explicit LabelsStage(Root& root) : root_(root), context_(root.context()), proof_(root) {}

  std::string_view name() const override { return "labels"; }
  Aim aim() const override { return Aim::kProof; }
  double bound() const override { return proof_.bound(); }
  // Once they have filled their memory, labels get another try if a better tour halves the gap that they
  // left, or if they may take twice as much.
  Work least_turn() const override {
    const bool stuck =
        out_of_memory_ && gap() >= gap_when_full_ / 2 && root_.label_allowance() <= 2 * bytes_when_full_;
    return stuck ? kNotNow : 0;
  }
  // Their bound can rest until the duals are steered, and they see a near end sooner than a forecast does.
  // Once ng has priced the late charges, their progress without it says nothing.
  double least_share() const override {
    constexpr double kAlways = 0.15;
    constexpr double kNearTheEnd = 4;
    constexpr double kAfterNg = 2;
    if (proof_.is_nearly_done()) return kNearTheEnd;
    if (!context_.circuit.goal().charges_lateness || !root_.ng_leads()) return kAlways;
    return root_.space().ng->is_rising_fast() ? 0 : kAfterNg;
  }

  Work advance(Work work) override {
    const Work before = proof_.work();
    const double bytes = held_bytes() + root_.label_allowance();
    do {
      out_of_memory_ = !proof_.advance(bytes);
    } while (!out_of_memory_ && !context_.over() && proof_.work() < before + 0.6 * work);
    if (out_of_memory_) {
      gap_when_full_ = gap();
      bytes_when_full_ = std::max(bytes, 0.0);
      context_.run.phase("the labels have filled their memory");
    }
    if (context_.incumbent.closed()) context_.run.record([](MethodsUsed& used) { used.search = "dp"; });
    root_.hold_label_bytes(held_bytes());
    return proof_.work() - before;
  }

 private:
  double held_bytes() const { return proof_.search() != nullptr ? proof_.search()->bytes() : 0; }
  double gap() const { return std::max(static_cast<double>(context_.incumbent.cutoff()) - bound(), 0.0); }

  Root& root_;
  const Context& context_;
  LabelProof proof_;
  double gap_when_full_ = 0;
  double bytes_when_full_ = 0;
  bool out_of_memory_ = false;
};

}  // namespace

std::unique_ptr<Stage> labels_stage(Root& root) { return std::make_unique<LabelsStage>(root); }

}  // namespace tspcp
