#include "relaxations/lp/lp_bound.h"

#include <cassert>

#include "relaxations/lp/cuts/budget_cut.h"

namespace tspcp {
namespace {

constexpr double kWhole = 1 - 1e-6;

// Cutting goes on while the last so many rounds have closed this share of the gap.
struct Patience {
  std::size_t rounds;
  double share;
};
constexpr Patience kAtRoot = {12, 0.1};
constexpr Patience kAtRootUnderRules = {25, 0.05};  // where the bound can rest for long and then rise again
constexpr Patience kAtNode = {2, 0.2};
constexpr double kWideGap = 0.01;  // of the bound
constexpr double kWideGapInArcs = 0.3;

constexpr int kRoundsPerPricing = 3;
constexpr int kRootAge = 2;  // solves for which a cut may be slack
constexpr int kNodeAge = 3;
constexpr int kProbePivots = 80;

// A cut that rests on no rule holds for every tour, and not only for those within the cutoff.
[[maybe_unused]] bool cuts_off_best_tour(const Model& model, const Cut& cut) {
  const ArcDomains& arcs = model.arcs();
  const Tour tour = model.incumbent().tour();
  if (tour.empty() || cut.rests_on_rules()) return false;
  CutTags tags(arcs.ports());
  tags.load(cut);
  int total = 0;
  for (std::size_t k = 0; k < tour.size(); ++k)
    total += tags.coefficient(tour[k], arcs.in_port(tour[(k + 1) % tour.size()]));
  return total > tags.limit_without_twins(arcs);
}

}  // namespace

LpBound::LpBound(Model& model, Options options)
    : Propagator(model, "lp", kArcsChanged | kCutoffChanged | kCrossingAssumed | kOrderChanged),
      options_(std::move(options)),
      scale_(model.circuit()),
      program_(model),
      separator_(model, options_.families, options_.seed, options_.threads),
      wanted_(std::move(options_.basis)) {}

bool LpBound::filter(const Prices& prices) {
  return !options_.filters || model_.with_proof([&] { return filter_by_prices(model_, scale_, prices); },
                                                [&] { return prices.duals; });
}

// The program's prices leave no tour within the cutoff. Returns false.
bool LpBound::close() {
  if (options_.filters && model_.proof() != nullptr)
    model_.proof()->add({program_.prices().duals, kInfinity});
  return false;
}

bool LpBound::solution_stands() const {
  std::size_t fixed = 0;
  for (const CoreProgram::Used& used : program_.solution()) {
    if (!arcs_.is_live(used.arc)) return false;
    fixed += arcs_.is_fixed(used.arc) && used.value > kWhole ? 1 : 0;
  }
  return fixed == arcs_.fixed().size();
}

int LpBound::count_ordered_pairs() const {
  int pairs = 0;
  for (int node = 0; model_.has_order() && node < model_.nodes(); ++node)
    pairs += count_bits(model_.after(node));
  return pairs;
}

bool LpBound::tails_off(const std::vector<double>& values) const {
  const bool root = model_.depth() == 0;
  const auto [rounds, share] = !root ? kAtNode : model_.has_order() ? kAtRootUnderRules : kAtRoot;
  if (root && std::ssize(values) > options_.most_root_rounds) return true;
  if (values.size() <= rounds) return false;
  const double gain = values.back() - values[values.size() - 1 - rounds];
  // A wide gap says more about the tour than about the cuts.
  const double widest =
      root && !model_.has_order() ? std::min(kWideGap, kWideGapInArcs / model_.nodes()) : kWideGap;
  const double gap = std::min(static_cast<double>(model_.cost_limit()) - values.back(),
                              widest * std::abs(values.back()) + 1);
  return gain <= share * std::max(gap, 1e-3);
}

void LpBound::offer_if_whole() {
  if (program_.solution().size() != model_.nodes()) return;
  std::vector<int> used;
  for (const auto& [arc, value] : program_.solution()) used.push_back(arc);
  model_.offer(used);
}

// The core's value may be above the cutoff only for want of arcs. False if pricing confirms it.
bool LpBound::may_beat_cutoff() {
  return program_.value() <= static_cast<double>(model_.cost_limit()) + 1e-3 || program_.price() ||
         filter(program_.prices());
}

bool LpBound::is_over_budget() const {
  if (!budget_ || std::ranges::count(program_.cuts(), budget_) > 0) return false;
  double spent = 0;
  for (const auto& [arc, value] : program_.solution()) spent += value * budget_->weight_of(arcs_.ends(arc));
  return spent > budget_->limit + 0.5;
}

// Adds the cuts that the solution violates, and drops those that have long been slack. False if there are
// none, or if the bound has tailed off. A solution in whole numbers is always cut, since it cannot be
// branched on.
bool LpBound::renew_cuts(const std::vector<double>& values, bool was_priced) {
  if (tails_off(values) && program_.solution().size() != model_.nodes()) return false;
  if (exchange_ && was_priced) trade_cuts();
  std::vector<SharedCut> cuts = separator_.separate(program_.support(), program_.cuts());
  if (is_over_budget()) cuts.push_back(budget_);
  if (cuts.empty()) return false;
  assert(
      std::ranges::none_of(cuts, [this](const SharedCut& cut) { return cuts_off_best_tour(model_, *cut); }));
  if (was_priced) program_.drop_idle_arcs();
  for (const SharedCut& cut : program_.drop_old_cuts(model_.depth() == 0 ? kRootAge : kNodeAge))
    separator_.remember(cut);
  program_.add_cuts(cuts);
  if (exchange_) fresh_cuts_.insert(cuts.begin(), cuts.end());
  return true;
}

// Each round solves the program and cuts it. Only a round that prices all arcs gives a bound, but that is
// dear. So the root prices every few rounds, and a deeper node only when it has run out of cuts.
bool LpBound::cut_and_price() {
  const bool root = model_.depth() == 0;
  if (root) separator_.read_root();
  if (root && !budget_) budget_ = time_budget(model_);
  std::vector<double> values = std::exchange(root_values_, {});
  for (bool last = root && options_.most_root_rounds == 0;;) {
    const bool out_of_work = root && work() >= allowed_work_;
    const bool pricing = last || out_of_work || (root && values.size() % kRoundsPerPricing == 0);
    const CoreProgram::Outcome outcome = pricing ? program_.solve_and_price() : program_.solve();
    if (outcome != CoreProgram::Outcome::kSolved) return outcome == CoreProgram::Outcome::kFailed || close();
    offer_if_whole();
    if (options_.on_solution) options_.on_solution(*this);
    if (pricing && !filter(program_.prices())) return false;

    values.push_back(program_.value());
    if (out_of_work && !last) root_values_ = values;  // The next call goes on from here.
    if (out_of_work || last) break;
    if (!may_beat_cutoff()) return false;
    if (renew_cuts(values, pricing)) continue;
    // Without new cuts, only new arcs can call for another round.
    if (pricing || !program_.price()) break;
    last = tails_off(values);
  }
  solved_at_ = model_.visit();
  if (root) {
    order_when_cut_ = count_ordered_pairs();
    root_prices_ = program_.prices();
  }
  return filter(program_.prices());
}

// Only the new cuts that have earned a dual are passed on.
void LpBound::trade_cuts() {
  std::vector<SharedCut> useful;
  for (const auto& [cut, multiplier] : program_.prices().duals.cuts) {
    if (fresh_cuts_.contains(cut)) useful.push_back(cut);
  }
  fresh_cuts_.clear();
  for (const SharedCut& cut : exchange_->trade(thread_, useful)) separator_.remember(cut);
}

bool LpBound::propagate() {
  program_.add_cuts(std::exchange(options_.cuts, {}));
  if (!root_prices_.reduced.empty() && root_cutoff_ != model_.cutoff()) {
    model_.trail().set(root_cutoff_, model_.cutoff());
    if (!filter(root_prices_)) return false;
  }
  left_root_ |= model_.depth() > 0;
  if (model_.depth() == 0 && left_root_) return true;
  const bool may_cut_on = was_cut_short() && work() < allowed_work_;
  // At the root, a good deal more order may allow new cuts.
  const bool more_order =
      model_.depth() == 0 && count_ordered_pairs() > order_when_cut_ + order_when_cut_ / 20;
  if (solved_at_ == model_.visit() && solution_stands() && !more_order && !may_cut_on)
    return filter(program_.prices());
  solved_at_ = -1;
  if (exchange_) trade_cuts();
  if (const auto* basis = dynamic_cast<const Basis*>(wanted_.get());
      basis != nullptr && wanted_ != current_) {
    for (const SharedCut& cut : program_.restore(*basis)) separator_.remember(cut);
  }
  wanted_ = current_ = nullptr;
  std::vector<SharedCut> assumed;
  for (const auto& crossing : model_.crossings())
    assumed.push_back(static_cast<const CutCrossing&>(*crossing).cut);
  program_.assume(std::move(assumed));
  return cut_and_price();
}

std::vector<Prober::Probe> LpBound::support() const {
  std::vector<Probe> open;
  for (const CoreProgram::Used& used : program_.solution()) {
    if (arcs_.is_open(used.arc)) open.push_back({used.arc, used.value});
  }
  return open;
}

void LpBound::probe(std::span<Probe> probes) { program_.probe(probes, kProbePivots); }

}  // namespace tspcp
