#include "relaxations/one_tree/held_karp.h"

namespace tspcp {
namespace {

// The first call starts from nothing and its bound serves the whole search, so it is patient (see
// Ascent::Pace). Later calls and the trials of strong branching start from good multipliers and are many, so
// they give up soon.
constexpr Ascent::Pace kThorough = {.method = Ascent::Method::kVolume,
                                    .first_step = 0.1,
                                    .last_step = 1e-5,
                                    .patience = 20,
                                    .shortening = 0.66,
                                    .memory = 0.9};
constexpr Ascent::Pace kQuick = {.method = Ascent::Method::kVolume,
                                 .first_step = 0.3,
                                 .last_step = 0.02,
                                 .patience = 5,
                                 .shortening = 0.5,
                                 .memory = 0.85};
constexpr Ascent::Pace kTrial = {.method = Ascent::Method::kVolume,
                                 .first_step = 0.6,
                                 .last_step = 0.02,
                                 .patience = 5,
                                 .shortening = 0.5,
                                 .memory = 0.85};
// Filtering costs more than a step, so it runs only now and then. More steps or calls give fewer but slower
// nodes.
constexpr LagrangianBound::Plan kPlan = {
    .first = {kThorough, 5000, 30}, .later = {kQuick, 100, 30}, .most_calls_per_node = 10};
// An arc counts as fractional if it is in more than this share of the trees, and missing from as many. A
// lower share offers noise to branch on, and a higher one too few arcs.
constexpr double kLeastShare = 0.2;
// Each side of each probe takes so many steps. With too few, the gains say little about the real ones.
constexpr int kTrialSteps = 25;

}  // namespace

HeldKarp::HeldKarp(Model& model, const Options& options, std::string_view name)
    : LagrangianBound(model, name, kArcsChanged | kCutoffChanged, model.arcs().ports(), kPlan),
      options_(options),
      uses_(arcs_.count()) {}

LagrangianBound::Outlook HeldKarp::prepare() {
  if (!graph_.build(arcs_, scale_, options_.shape)) return Outlook::kInfeasible;
  if (graph_.chains() <= 1) return Outlook::kNothingToBound;
  if (std::exchange(uses_visit_, model_.visit()) != model_.visit()) {
    for (const int arc : arcs_.live()) uses_[arc] = 0;
    trees_ = 0;
  }
  adjust_costs();
  solver_.prepare(graph_);
  return Outlook::kOpen;
}

Cost HeldKarp::solve() {
  if (!solver_.solve(graph_, multipliers_, tree_)) return kInfinity;
  for (std::size_t port = 0; port < excess_.size(); ++port) excess_[port] = -graph_.demand()[port];
  Cost bound = graph_.fixed_cost();
  solution_.resize(tree_.size());
  for (std::size_t k = 0; k < tree_.size(); ++k) {
    const TreeGraph::Edge& edge = graph_.edges()[tree_[k]];
    ++excess_[edge.u];
    ++excess_[edge.v];
    bound += edge.cost;
    solution_[k] = edge.arc;
    ++uses_[edge.arc];
  }
  ++trees_;
  for (std::size_t port = 0; port < excess_.size(); ++port) bound += multipliers_[port] * excess_[port];
  return bound;
}

bool HeldKarp::filter(Cost slack, bool at_best) {
  exchanges_.compute(graph_, multipliers_, tree_, slack);
  for (int edge = 0; edge < static_cast<int>(graph_.edges().size()); ++edge) {
    if (exchanges_.regret(edge) > slack && !settle(edge)) return false;
  }
  return !at_best || !options_.shifts || filter_with_shifts(slack);
}

bool HeldKarp::filter_with_shifts(Cost slack) {
  MultiplierShifts::Policy policy = *options_.shifts;
  // As in the paper, the α-sets wait until the graph is down to two edges for each node.
  if (policy == MultiplierShifts::Policy::kHybrid && arcs_.live().size() > 2 * arcs_.ports())
    policy = MultiplierShifts::Policy::kComplete;
  shifts_.prepare(graph_, exchanges_, tree_, excess_);
  for (int edge = 0; edge < static_cast<int>(graph_.edges().size()) && !model_.halted(); ++edge) {
    if (exchanges_.regret(edge) <= slack && shifts_.regret(edge, policy, slack) > slack && !settle(edge))
      return false;
  }
  return true;
}

std::vector<Prober::Probe> HeldKarp::support() const {
  std::vector<Probe> used;
  for (const int arc : arcs_.live()) {
    if (!arcs_.is_open(arc) || uses_[arc] == 0) continue;
    // An arc that is nearly always or nearly never used counts as whole: the exceptions come from steps that
    // overshot.
    const double share = static_cast<double>(uses_[arc]) / trees_;
    if (share > kLeastShare) used.push_back({arc, share < 1 - kLeastShare ? share : 1});
  }
  return used;
}

// A few steps of the ascent, with the edge priced out of the tree, or into it.
double HeldKarp::bound_with_surcharge(TreeGraph::Edge& edge, Cost surcharge) {
  const auto limit = static_cast<double>(model_.cost_limit() + 1);
  edge.cost += surcharge;
  solver_.prepare(graph_);
  trial_.start(warm_start().load(), kTrial);
  for (int step = 0; step < kTrialSteps && trial_.best_value() < limit; ++step) {
    use_multipliers(trial_.multipliers());
    const double value = scale_.to_real(solve() - std::min<Cost>(surcharge, 0));
    trial_.step(value, excess_, target(std::max(value, trial_.best_value())));
  }
  edge.cost -= surcharge;
  return std::min(trial_.best_value(), limit);
}

void HeldKarp::probe(std::span<Probe> probes) {
  use_multipliers(warm_start().load());
  if (probes.empty() || prepare() != Outlook::kOpen) return;
  const double base = scale_.to_real(solve());
  const Cost surcharge = 4 * scale_(model_.circuit().magnitude() + 1);
  for (Probe& probe : probes) {
    const auto edge = std::ranges::find(graph_.edges(), probe.arc, &TreeGraph::Edge::arc);
    if (edge == graph_.edges().end() || model_.halted()) continue;
    probe.tried = true;
    probe.gain_without = std::max(bound_with_surcharge(*edge, surcharge) - base, 0.0);
    probe.gain_with = std::max(bound_with_surcharge(*edge, -surcharge) - base, 0.0);
  }
}

std::span<const Guide::Regret> HeldKarp::regrets() {
  regrets_.clear();
  use_multipliers(warm_start().load());
  if (prepare() == Outlook::kOpen && solve() < kInfinity) {
    exchanges_.compute(graph_, multipliers_, tree_, kInfinity);
    for (int edge = 0; edge < static_cast<int>(graph_.edges().size()); ++edge) {
      regrets_.push_back({graph_.edges()[edge].arc, exchanges_.in_tree(edge), exchanges_.regret(edge)});
    }
  } else {
    for (const int arc : arcs_.live()) {
      if (arcs_.is_open(arc)) regrets_.push_back({arc, true, 0});
    }
  }
  return regrets_;
}

}  // namespace tspcp
