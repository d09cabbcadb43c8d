// Beams of labels, each wider than the last. They find the tours that tight rules hide from local search, and
// settle small instances outright.

#include "app/solver/stages/turns/label_meter.h"
#include "app/solver/stages/turns/stages.h"

namespace tspcp {
namespace {

class BeamStage : public Stage {
 public:
  BeamStage(Root& root, TourFinder& finder)
      : root_(root),
        context_(root.context()),
        finder_(finder),
        work_per_width_(4e-7 * context_.circuit.size()) {}

  std::string_view name() const override { return "beam"; }
  Aim aim() const override { return Aim::kTours; }
  Work least_turn() const override { return repeats_ >= 2 ? kNotNow : 0; }

  // Where the cutoff is a deadline it does the pruning, so each better tour is worth another beam. Otherwise
  // the two directions alternate, since either may be far better than the other.
  Work advance(Work work) override {
    const Work before = work_;
    if (!context_.circuit.goal().cutoff_is_deadline()) {
      if (!run(forward_, work)) forward_ = !forward_;
    } else {
      for (bool improved = true; improved && !context_.over();) {
        improved = context_.incumbent.cutoff() < kInfinity && run(false, work / 2);
        improved |= !context_.over() && run(true, work / 2);
      }
    }
    return work_ - before;
  }

 private:
  // True if it has found a better tour.
  bool run(bool forward, Work work) {
    const Model& model = root_.model();
    const double bytes = root_.label_allowance() / 2;
    const double most = bytes / (bytes_per_width(model) + kBytesPerTrace * model.nodes());
    const double width = std::min(std::max(2.0, work / work_per_width_), most);
    // Beams that grow no wider would only repeat themselves, after one from each end.
    repeats_ = width > widest_ ? 0 : repeats_ + (width == most ? 1 : 0);
    widest_ = std::max(widest_, width);
    if (width < 1) return false;
    const Cost cutoff = context_.incumbent.cutoff();
    LabelSearch search(model, root_.completion(), context_.settings().threads);
    {
      const LabelMeter meter(context_, search);
      search.beam(forward, static_cast<std::size_t>(width));
      work_ += meter.work();
      work_per_width_ = std::max(work_per_width_ / 2, meter.work() / width);
    }
    if (context_.incumbent.closed()) context_.run.record([](MethodsUsed& used) { used.search = "dp"; });
    if (context_.incumbent.cutoff() == cutoff) return false;
    if (!context_.over()) finder_.polish();
    root_.settle();
    return true;
  }

  Root& root_;
  const Context& context_;
  TourFinder& finder_;
  double work_per_width_;
  Work work_ = 0;
  bool forward_ = true;
  double widest_ = 0;
  int repeats_ = 0;
};

}  // namespace

std::unique_ptr<Stage> beam_stage(Root& root, TourFinder& finder) {
  return std::make_unique<BeamStage>(root, finder);
}

}  // namespace tspcp
