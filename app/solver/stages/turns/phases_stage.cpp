// Branch and cut on the phases of the day. It is strong where many windows open and close at the same few
// times.
#include <set>

#include "app/solver/stages/turns/stages.h"

namespace tspcp {
namespace {

// The share of the windows' ends that are at a time which no other one names.
double share_of_odd_times(const Circuit& circuit) {
  std::set<Time> times;
  double ends = 1;
  for (int node = 1; node < circuit.size(); ++node) {
    for (const Window window : circuit.windows(node)) {
      times.insert({window.open, std::min(window.close, circuit.due(node))});
      ends += 2;
    }
  }
  return static_cast<double>(times.size()) / ends;
}

class PhasesStage : public Stage {
 public:
  explicit PhasesStage(Root& root)
      : root_(root),
        space_(root.space()),
        has_few_times_(share_of_odd_times(root.context().circuit) < 0.25) {}

  std::string_view name() const override { return "phases"; }
  Aim aim() const override { return Aim::kProof; }
  double bound() const override { return space_.phases->progress(); }
  Work least_turn() const override {
    if (space_.phases != nullptr) return 0;
    return !has_few_times_ || (!root_.is_cut() && root_.work() < 0.1) ? kNotNow : root_.work() * 1;
  }
  double least_share() const override { return 2; }

  Work advance(Work work) override {
    if (space_.phases == nullptr) space_.add(propagator_row("phases"));
    const Work before = space_.phases->work();
    space_.phases->allow(work);
    space_.engine().wake(*space_.phases);
    root_.settle();
    return space_.phases->work() - before;
  }

 private:
  Root& root_;
  Space& space_;
  bool has_few_times_;
};

}  // namespace

std::unique_ptr<Stage> phases_stage(Root& root) { return std::make_unique<PhasesStage>(root); }

}  // namespace tspcp
