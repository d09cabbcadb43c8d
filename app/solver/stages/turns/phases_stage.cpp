// Branch and cut on the phases of the day. It is strong where many windows open and close at the same few
// times.
#include <set>

#include "app/solver/stages/turns/stages.h"

namespace tspcp {
namespace {

// Real days name a handful of times. Where each window has its own, no few phases can help, and the labels
// are at their best.
constexpr std::size_t kMostTimes = 24;

std::size_t count_times(const Circuit& circuit) {
  std::set<Time> times;
  for (int node = 1; node < circuit.size(); ++node) {
    for (const Window window : circuit.windows(node))
      times.insert({window.open, std::min(window.close, circuit.due(node))});
  }
  return times.size();
}

bool suits_phases(const Context& context) {
  return count_times(context.circuit) <= kMostTimes &&
         layered::LayeredSearch::first_hops(context.circuit) <= layered_options(context).most_hops;
}

class PhasesStage : public Stage {
 public:
  explicit PhasesStage(Root& root)
      : root_(root), space_(root.space()), suits_(suits_phases(root.context())) {}

  std::string_view name() const override { return "phases"; }
  Aim aim() const override { return Aim::kProof; }
  double bound() const override { return space_.phases->progress(); }
  // The root's own program comes first for a moment, since it settles an easy day and shows the gap of a hard
  // one.
  Work least_turn() const override {
    constexpr Work kMoment = 0.03;
    if (space_.phases != nullptr) return 0;
    return suits_ && (root_.is_cut() || root_.work() >= kMoment) ? root_.work() : kNotNow;
  }
  // Its bound rises by a leap with each level, which no forecast foresees. Once it has closed half of the gap
  // that the root's program and ng leave, the stages that build on those seldom catch up. Before that, a
  // wide gap suggests that it will. Even after a level that gained little, it keeps a small share for as long
  // as a finer one may follow.
  double least_share() const override {
    constexpr double kWhileLeading = 8;
    constexpr double kWideGap = 0.04;
    constexpr double kInWideGap = 4;
    constexpr double kInNarrowGap = 0.3;
    const auto limit = static_cast<double>(root_.model().cost_limit());
    const double of_ng = space_.ng != nullptr ? space_.ng->root_bound() : -static_cast<double>(kInfinity);
    const double gap = limit - std::max(space_.lp->program().value(), of_ng);
    if (space_.phases != nullptr && limit - static_cast<double>(space_.phases->root_bound()) < gap / 2)
      return kWhileLeading;
    if (space_.phases != nullptr && !space_.phases->is_young())
      return space_.phases->can_cut() ? kInNarrowGap : 0;
    return gap > kWideGap * std::abs(limit) ? kInWideGap : kInNarrowGap;
  }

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
  bool suits_;
};

}  // namespace

std::unique_ptr<Stage> phases_stage(Root& root) { return std::make_unique<PhasesStage>(root); }

}  // namespace tspcp
