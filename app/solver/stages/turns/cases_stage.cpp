// Branches on order. A *case* says of some pairs of nodes which comes first. Each such decision lengthens the
// chains of precedences, which gives the linear program new cuts, and so the labels a smaller gap. A case is
// split until its labels fit in memory, and then they close it.
//
// Cuts that rest on a decision hold only within its case, so each case has a model of its own.

#include <cassert>

#include "app/solver/run/subproblem.h"
#include "app/solver/stages/turns/label_proof.h"
#include "app/solver/stages/turns/stages.h"
#include "relaxations/lp/cuts/order/order_doubts.h"

namespace tspcp {
namespace {

constexpr int kPairsTried = 4;
constexpr int kRoundsPerTrial = 6;  // of cutting
constexpr int kRoundsPerCase = 15;

struct Case {
  std::vector<Arc> order;  // `from` comes before `to`
  std::vector<Arc> arcs;
  std::vector<SharedCut> cuts;
  Cost bound = -kInfinity;  // holds for its tours
  double lp_value = 0;
  proof::Case* proof = nullptr;
};

bool lies_in(const Case& given, const Tour& tour) {
  return std::ranges::all_of(given.order, [&](Arc pair) {
    return std::ranges::find(tour, pair.from) < std::ranges::find(tour, pair.to);
  });
}

class CasesStage : public Stage {
 public:
  CasesStage(Root& root, const Methods& methods)
      : root_(root), context_(root.context()), methods_(methods), random_(context_.settings().seed) {}

  std::string_view name() const override { return "cases"; }
  Aim aim() const override { return Aim::kProof; }
  double bound() const override {
    MeanBound mean(root_.model().cost_limit());
    for (const Case& open : open_) mean.add_open_leaf(open.bound, open.order.size());
    return mean.value();
  }
  Work least_turn() const override {
    if (stuck_ || (open_.empty() && !root_.is_cut())) return kNotNow;
    return open_.empty() ? kPairsTried * root_.work() + context_.thresholds().work_before_cases : 0;
  }

  Work advance(Work work) override {
    if (open_.empty()) {
      if (context_.incumbent.proof() != nullptr) proof_ = context_.incumbent.proof()->begin_search();
      open_.push_back(
          {{}, root_.space().live_arcs(), root_.space().cuts(), context_.incumbent.lower_bound(), 0, proof_});
    }
    const Work before = work_;
    while (work_ < before + work && !context_.over() && !stuck_) {
      const auto least = std::ranges::min_element(
          open_, {}, [](const Case& open) { return std::pair(open.bound, open.lp_value); });
      Case next = std::move(*least);
      open_.erase(least);
      work_on(std::move(next));
      context_.incumbent.raise_lower_bound(least_bound(), proof_);
    }
    return work_ - before;
  }

 private:
  Cost least_bound() const {
    return open_.empty() ? kInfinity : std::ranges::min(open_, {}, &Case::bound).bound;
  }

  // Builds the model of a case, hands it to `use` unless it holds no better tour, and notes what it has
  // learnt. False only if the case is proved to be closed.
  bool with_model(Case& given, int most_rounds, const std::function<void(Root&)>& use) {
    bool open = true;
    const Subproblem subproblem{
        .name = "a case",
        .circuit = context_.circuit,
        .cutoff = context_.incumbent.cutoff(),
        .outer_bound = no_outer_bound,
        .inner_tour = [&](const Tour& tour) { return lies_in(given, tour) ? tour : Tour(); },
        .proof = given.proof};
    solve_subproblem(context_, subproblem, [&](const Context& within) {
      Root root(within, methods_, methods_.bounds, given.arcs, given.cuts, most_rounds);
      Model& model = root.space().model();
      const auto impose = [&](Arc pair) { return model.order(pair.from, pair.to); };
      if (!root.space().learn_from(root_.space()) || !std::ranges::all_of(given.order, impose))
        within.incumbent.raise_lower_bound(kInfinity);
      if (root.settle()) {
        given.arcs = root.space().live_arcs();
        given.cuts = root.space().cuts();
        given.lp_value = root.space().lp->program().value();
        use(root);
      }
      open = !within.incumbent.closed();
      given.bound = std::max(given.bound, within.incumbent.lower_bound());
      work_ += root.work();
    });
    return open;
  }

  void try_labels(Root& root) {
    LabelProof proof(root);
    const double bytes = root_.label_allowance();
    while (!root.context().over() && proof.advance(bytes)) {
      const LabelSearch& search = *proof.search();
      if (static_cast<double>(search.labels()) > context_.thresholds().labels_tried_in_case &&
          search.labels_to_prove() > context_.thresholds().most_labels_in_case)
        break;
    }
    work_ += proof.work();
  }

  // Tries a few pairs with a few rounds of cuts each, and splits on the one that gains most on both sides.
  // The scores only choose among the splits: whatever they are, one of them replaces the parent.
  void split(const Case& parent, const std::vector<Arc>& pairs) {
    std::vector<Case> best;
    std::optional<double> most;
    const double gap = static_cast<double>(context_.incumbent.cutoff()) + 1 - parent.lp_value;
    for (const Arc pair : pairs) {
      std::vector<Case> sides;
      std::vector<const proof::Case*> proofs;
      double score = 1;
      for (const Arc decision : {pair, Arc{pair.to, pair.from}}) {
        Case side = parent;
        side.order.push_back(decision);
        if (proof_ != nullptr) proofs.push_back(side.proof = proof_->make_side());
        const bool open = with_model(side, kRoundsPerTrial, [](Root&) {});
        score *= open ? std::max(side.lp_value - parent.lp_value, 0.0) + 0.002 * gap : gap;
        if (open) sides.push_back(std::move(side));
      }
      if (most && score <= *most) continue;
      std::tie(most, best) = std::pair(score, std::move(sides));
      if (proof_ != nullptr) parent.proof->split(pair, {proofs[0], proofs[1]});
    }
    assert(most.has_value());
    std::ranges::move(best, std::back_inserter(open_));
  }

  void work_on(Case next) {
    if (next.bound > context_.incumbent.cutoff()) return;
    std::vector<Arc> pairs;
    const bool open = with_model(next, kRoundsPerCase, [&](Root& root) {
      pairs = doubtful_pairs(root.model(), root.space().lp->program().support(), kPairsTried, random_);
      if (!next.order.empty()) try_labels(root);
    });
    if (!open) return;
    stuck_ = pairs.empty();
    stuck_ ? open_.push_back(std::move(next)) : split(next, pairs);
  }

  Root& root_;
  const Context& context_;
  const Methods& methods_;
  Random random_;
  std::vector<Case> open_;
  proof::Case* proof_ = nullptr;  // of the first case, if a certificate is wanted
  Work work_ = 0;
  bool stuck_ = false;
};

}  // namespace

std::unique_ptr<Stage> cases_stage(Root& root, const Methods& methods) {
  return std::make_unique<CasesStage>(root, methods);
}

}  // namespace tspcp
