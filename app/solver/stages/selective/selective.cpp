#include "app/solver/stages/selective/selective.h"

#include "app/solver/methods/choices.h"
#include "app/solver/stages/turns/label_meter.h"
#include "app/solver/stages/turns/take_turns.h"
#include "relaxations/assignment/cheapest_visits.h"
#include "relaxations/layered/labels/choice_labels.h"

namespace tspcp {
namespace {

// The least shares of the work; see Stage::least_share. Branch and cut is the method that proves most, and
// finds the best tours of large circuits too. But where walks can run, they are quicker on all but the widest
// windows.
constexpr double kTreeShareAlone = 4;
constexpr double kTreeShareBesideWalks = 0.2;
constexpr double kWalksShare = 0.3;
// Local search from the best walks gets this share of their work.
constexpr double kShareAfterWalks = 0.25;

// The memory that labels may take. Two stages have some, and neither would prove anything with more.
double choice_label_bytes(const Context& context) {
  return std::min(context.thresholds().first_label_bytes, 0.8 * context.run.spare_bytes()) / 4;
}

// The tours that take no arc.
void offer_lone_stops(const Circuit& circuit, Incumbent& incumbent) {
  const Choices& choices = circuit.choices();
  if (choices.required_count() > 1) return;
  for (const int home : choices[choices.home()].nodes) incumbent.offer(circuit.tour_round({&home, 1}));
}

class PlansStage : public Stage {
 public:
  explicit PlansStage(Planner& planner) : planner_(planner) {}

  std::string_view name() const override { return "local search"; }
  Aim aim() const override { return Aim::kTours; }
  Work least_turn() const override { return 0; }
  Work advance(Work work) override {
    planner_.improve(work);
    return work;
  }

 private:
  Planner& planner_;
};

class WalksStage : public Stage {
 public:
  WalksStage(const Context& context, LayeredRoot& root, Planner& planner)
      : context_(context), planner_(planner), walks_(context.circuit, context.incumbent) {
    root.heed(walks_);
  }

  std::string_view name() const override { return "walks"; }
  Aim aim() const override { return Aim::kProof; }
  Work least_turn() const override { return walks_.can_go_on() ? 0 : kNotNow; }
  double least_share() const override { return kWalksShare; }
  double bound() const override {
    return static_cast<double>(std::max(walks_.bound(), -context_.circuit.largest_total()));
  }
  Work advance(Work work) override {
    const LabelMeter meter(context_, *this);
    walks_.advance(std::llround(kWalkTicks.ticks(work)), choice_label_bytes(context_), context_.halt);
    context_.note_root_bound();
    if (context_.incumbent.closed()) context_.run.record([](MethodsUsed& used) { used.search = "dp"; });
    // The best walks are nearly tours, and often take the stops in an order that local search would not come
    // to.
    const std::vector<Tour> orders = walks_.take_best();
    unspent_ += kShareAfterWalks * meter.work();
    const Work spent = orders.empty() || context_.over() ? 0 : std::exchange(unspent_, 0);
    for (const Tour& order : orders) planner_.improve_from(order, spent / static_cast<double>(orders.size()));
    return meter.work() + spent;
  }

  std::int64_t labels() const { return walks_.labels(); }
  Work work() const { return kWalkTicks.work(static_cast<double>(walks_.ticks())); }

 private:
  const Context& context_;
  Planner& planner_;
  PrizeWalks walks_;
  Work unspent_ = 0;
};

// Cuts the root, and then branches if it may.
class LayeredStage : public Stage {
 public:
  LayeredStage(const Context& context, LayeredRoot& root, bool branches, double least_share)
      : context_(context), root_(root), branches_(branches), least_share_(least_share) {}

  std::string_view name() const override { return "branch and cut"; }
  Aim aim() const override { return Aim::kProof; }
  Work least_turn() const override {
    if (!root_.fits() || (root_.is_cut() && !branches_)) return kNotNow;
    return root_.search() != nullptr
               ? 0
               : kProgramTicks.work(100 * layered::LayeredSearch::first_hops(context_.circuit));
  }
  double least_share() const override { return least_share_; }
  double bound() const override { return root_.search()->progress(); }
  Work advance(Work work) override { return root_.run(work, branches_); }

 private:
  const Context& context_;
  LayeredRoot& root_;
  bool branches_;
  double least_share_;
};

// Sweeps of labels, each wider than the last.
class ChoiceLabelsStage : public Stage {
 public:
  ChoiceLabelsStage(const Context& context, LayeredRoot& root) : context_(context), root_(root) {}

  std::string_view name() const override { return "labels"; }
  Aim aim() const override { return Aim::kProof; }
  // A sweep that is no wider would only repeat itself, unless there is a better tour.
  Work least_turn() const override {
    const bool is_stuck = width_ >= most_width() && cutoff_ == context_.incumbent.cutoff();
    return !root_.is_ready() || is_stuck ? kNotNow : 2 * last_work_;
  }
  // They heed every rule exactly, so on a small circuit they close gaps that the program cannot.
  double least_share() const override {
    constexpr int kFewClusters = 30;
    return context_.circuit.choices().count() <= kFewClusters ? kTreeShareAlone : 0;
  }
  double bound() const override { return bound_; }
  Work advance(Work work) override {
    const LabelMeter meter(context_, *this);
    width_ = std::min(last_work_ > 0 ? width_ * std::clamp(work / last_work_, 2.0, 8.0) : 30, most_width());
    cutoff_ = context_.incumbent.cutoff();
    const layered::BranchAndCut& search = root_.search()->tree();
    const layered::Swept swept =
        layered::sweep_choices(search.root().domains, search.root_prices(), static_cast<std::size_t>(width_),
                               context_.incumbent, context_.halt);
    context_.incumbent.raise_lower_bound(swept.bound);
    if (context_.incumbent.closed()) context_.run.record([](MethodsUsed& used) { used.search = "dp"; });
    bound_ = std::max(bound_, swept.real_bound);
    labels_ += swept.labels;
    work_ += last_work_ = kLabelTicks.work(static_cast<double>(swept.ticks + 1));
    return last_work_;
  }

  std::int64_t labels() const { return labels_; }
  Work work() const { return work_; }

 private:
  double most_width() const {
    return std::max(choice_label_bytes(context_) / layered::bytes_per_label(context_.circuit), 1.0);
  }

  const Context& context_;
  LayeredRoot& root_;
  double width_ = 0;
  double bound_ = -static_cast<double>(kInfinity);
  Cost cutoff_ = kInfinity;  // when the last sweep began
  std::int64_t labels_ = 0;
  Work work_ = 0;
  Work last_work_ = 0;
};

}  // namespace

void solve_selective(const Context& context, const Scope& scope) {
  const Circuit& circuit = context.circuit;
  const Settings& settings = context.settings();
  const Methods methods = choose_methods(context);
  if (!circuit.goal().counts_arcs) context.incumbent.raise_lower_bound(0);
  if (settings.search == Search::kDp) context.run.record([](MethodsUsed& used) { used.search = "dp"; });
  const bool with_labels = settings.search ? settings.search == Search::kDp : !names_a_method(settings);
  const bool with_walks = with_labels && context.uses(Technique::kWalks) &&
                          circuit.traits().has(Trait::kOptionalStops) && PrizeWalks::suits(circuit);

  offer_lone_stops(circuit, context.incumbent);
  if (!context.over() && !settings.certify)
    context.incumbent.raise_lower_bound(bound_by_cheapest_visits(circuit, context.halt));
  Planner planner(context);
  if (!context.over()) planner.improve(first_work(circuit));
  if (context.over()) return;
  LayeredRoot root(context, methods, planner, scope);
  std::vector<std::unique_ptr<Stage>> stages;
  if (with_walks) stages.push_back(std::make_unique<WalksStage>(context, root, planner));
  if (planner.can_improve()) stages.push_back(std::make_unique<PlansStage>(planner));
  stages.push_back(std::make_unique<LayeredStage>(
      context, root, settings.search != Search::kDp && context.uses(Technique::kTree),
      with_walks ? kTreeShareBesideWalks : kTreeShareAlone));
  if (with_labels && context.uses(Technique::kLabels))
    stages.push_back(std::make_unique<ChoiceLabelsStage>(context, root));
  Ground ground(context);
  if (take_turns(ground, stages).were_possible || context.over()) return;

  if (!planner.can_improve() || !improves_without_proof(settings))
    return context.run.halt().request(HaltReason::kMemoryLimit);
  context.run.advise_patience();
  context.run.phase("no proof fits in memory; improving the tour until stopped");
  for (Work work = first_work(circuit); !context.over(); work *= 1.3) planner.improve(work);
}

void cut_selective(const Context& context, const Methods& methods,
                   const std::function<void(layered::LayeredSearch&)>& use) {
  Planner planner(context);
  LayeredRoot root(context, methods, planner);
  if (!root.fits()) throw UsageError("the layered graph of this instance does not fit in memory");
  root.run(kUnlimitedWork, false);
  use(*root.search());
}

void find_first_plans(const Context& context) {
  constexpr int kTurns = 8;  // Each of the ways to begin gets its turn more than once.
  Planner planner(context);
  for (int turn = 0; turn < kTurns && !context.over(); ++turn)
    planner.improve(4 * first_work(context.circuit));
}

}  // namespace tspcp
