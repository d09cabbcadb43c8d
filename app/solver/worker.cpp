#include "app/solver/worker.h"

#include "app/solver/rule_table.h"
#include "core/search/tree/branchings/chronological.h"
#include "core/search/tree/branchings/max_cost.h"
#include "core/search/tree/branchings/regret.h"
#include "core/search/tree/branchings/sparse.h"
#include "core/search/tree/branchings/strong.h"
#include "propagators/circuit/degree.h"
#include "propagators/circuit/fixed_edges.h"
#include "propagators/circuit/no_subtour.h"
#include "propagators/circuit/position_channel.h"
#include "propagators/time/order.h"
#include "propagators/time/schedule.h"
#include "relaxations/assignment/cheapest_arcs.h"
#include "relaxations/one_tree/held_karp.h"
#include "relaxations/path/cumulated_distance.h"
#include "relaxations/path/n_path.h"

namespace tspcp {
namespace {

void add_once(std::vector<std::string>& names, std::string_view name) {
  if (std::ranges::count(names, name) == 0) names.emplace_back(name);
}

HeldKarp::Options held_karp_options(const Plan& plan, const Circuit& circuit) {
  HeldKarp::Options options;
  if (circuit.directed() && plan.hk_directed == HkDirected::kInOut)
    options.shape = TreeGraph::Shape::kPathTree;
  if (plan.hk_filter == HkFilter::kSimpleRelaxed) options.shifts = MultiplierShifts::Policy::kRelaxed;
  if (plan.hk_filter == HkFilter::kSimpleComplete) options.shifts = MultiplierShifts::Policy::kComplete;
  if (plan.hk_filter == HkFilter::kHybrid) options.shifts = MultiplierShifts::Policy::kHybrid;
  return options;
}

}  // namespace

double worker_bytes(const Circuit& circuit, const Plan& plan, double arcs) {
  const double pairs = static_cast<double>(circuit.size()) * circuit.size();
  const int trees = (plan.has(Bound::kHk) ? 1 : 0) + (plan.has(Rule::kBst) ? 1 : 0);
  const int paths =
      (plan.has(Bound::kLnp) ? 1 : 0) + (plan.has(Bound::kNg) ? 1 : 0) + (plan.has(Rule::kNpathTime) ? 1 : 0);
  const double per_arc = 70.0 + 150 * trees + 30.0 * static_cast<double>(plan.bounds.size()) +
                         20.0 * static_cast<double>(plan.rules.size());
  const double per_pair = 100.0 * paths + (circuit.timed() ? 20 : circuit.directed() ? 1 : 0);
  return arcs * per_arc + pairs * per_pair;
}

Worker::Worker(const Job& job, const Plan& plan, const std::vector<Arc>& arcs, LpBound::Options lp_options)
    : job_(job), plan_(plan), model_(job.circuit, arcs, job.incumbent, job.stop), engine_(model_) {
  add_model_constraints();
  const auto add_rules = [&](Turn turn) {
    for (const RuleRow& row : rule_table()) {
      if (row.turn != turn || !plan.has(row.rule) || job.stop.requested()) continue;
      row.add(engine_);
      job.run.record([&](MethodsUsed& used) { add_once(used.propagators, name_of(row.rule)); });
    }
  };
  add_rules(Turn::kBeforeBounds);
  for (const Bound bound : {Bound::kAp, Bound::kHk, Bound::kLnp, Bound::kLp, Bound::kNg}) {
    if (plan.has(bound))
      add_bound(bound, bound == Bound::kLp ? std::exchange(lp_options, {}) : LpBound::Options{});
  }
  add_rules(Turn::kAfterBounds);
  if (!job.known_tour.empty()) engine_.watch(job.known_tour);
}

Worker::~Worker() { job_.run.add_stats(engine_.stats()); }

// Constraints (1) to (14) of Ducomman, Cambazard and Penz. Variables that nothing would read are left out.
void Worker::add_model_constraints() {
  const Circuit& circuit = job_.circuit;
  engine_.add<Degree>();
  engine_.add<NoSubtour>();
  if (!circuit.fixed_edges().empty()) engine_.add<FixedEdges>();
  if (circuit.timed()) engine_.add<Schedule>();
  if (circuit.has_side_constraints()) engine_.add<Order>();
  if (plan_.positions || plan_.has(Bound::kLnp) || plan_.has(Bound::kNg) || plan_.has(Rule::kNpathTime))
    engine_.add<PositionChannel>();
  // A tree, an assignment or the linear program implies these two.
  if (plan_.has(Bound::kHk) || plan_.has(Bound::kAp) || plan_.has(Bound::kLp)) return;
  engine_.add<CheapestArcs>();
  if (circuit.directed()) engine_.add<CumulatedDistance>();
}

void Worker::add_bound(Bound bound, LpBound::Options lp_options) {
  switch (bound) {
    case Bound::kHk:
      tree_guide_ = &engine_.add<HeldKarp>(held_karp_options(plan_, job_.circuit));
      break;
    case Bound::kAp:
      assignment_ = &engine_.add<AssignmentBound>(
          AssignmentBound::Options{plan_.ap_filter == ApFilter::kExact, plan_.ap_cuts});
      break;
    case Bound::kLnp:
      engine_.add<NPath>();
      break;
    case Bound::kLp:
      lp_ = &engine_.add<LpBound>(std::move(lp_options));
      break;
    case Bound::kNg:
      add_ng();
      break;
  }
  job_.run.record([&](MethodsUsed& used) {
    add_once(used.bounds, name_of(bound));
    if (bound == Bound::kHk) used.hk_filter = name_of(plan_.hk_filter);
    if (bound == Bound::kHk && job_.circuit.directed()) used.hk_directed = name_of(plan_.hk_directed);
    if (bound == Bound::kAp) used.ap_filter = name_of(plan_.ap_filter);
    used.ap_cuts |= bound == Bound::kAp && plan_.ap_cuts;
  });
}

void Worker::add_ng() {
  constexpr double kBytesPerWalk = 400;  // three tables, their steps, and room for them to grow
  const double most_walks =
      std::clamp(job_.run.spare_bytes() / job_.settings().threads / kBytesPerWalk, 1e4, 4e6);
  ng_ = &engine_.add<NgPath>(static_cast<std::size_t>(most_walks));
  job_.run.record([](MethodsUsed& used) { add_once(used.bounds, name_of(Bound::kNg)); });
}

bool Worker::keep_only(const std::vector<Arc>& arcs) {
  const ArcDomains& own = model_.arcs();
  const bool alive =
      model_.remove_if(own.live(), [&](int arc) { return !std::ranges::binary_search(arcs, own.ends(arc)); });
  if (!alive) job_.incumbent.raise_lower_bound(kInfinity);
  return alive;
}

bool Worker::propagate_root() {
  const bool alive = engine_.propagate();
  if (!alive) job_.incumbent.raise_lower_bound(kInfinity);
  job_.run.note_root_bound(job_.incumbent.lower_bound());
  return alive;
}

Guide* Worker::guide(bool tree_first) const {
  if (tree_guide_ != nullptr && (tree_first || assignment_ == nullptr)) return tree_guide_;
  return assignment_;
}

Branching& Worker::branching() {
  if (branching_) return *branching_;
  const auto by_regret = [this](RegretBranching::Kind kind) {
    return std::make_unique<RegretBranching>(model_, *guide(true), kind);
  };
  const auto by_time = [this](std::optional<bool> forward) {
    return std::make_unique<ChronologicalBranching>(model_, guide(false), forward);
  };
  switch (plan_.branching) {
    case BranchingRule::kSparse:
    case BranchingRule::kEnforceSparse:
      branching_ = std::make_unique<SparseBranching>(model_, plan_.branching == BranchingRule::kSparse);
      break;
    case BranchingRule::kMaxCost:
      branching_ = std::make_unique<MaxCostBranching>(model_);
      break;
    case BranchingRule::kEnforceMaxRc:
      branching_ = by_regret(RegretBranching::Kind::kEnforceMaxRc);
      break;
    case BranchingRule::kRemoveMaxRc:
      branching_ = by_regret(RegretBranching::Kind::kRemoveMaxRc);
      break;
    case BranchingRule::kRemoveMaxMc:
      branching_ = by_regret(RegretBranching::Kind::kRemoveMaxMc);
      break;
    case BranchingRule::kChronological:
      branching_ = by_time(std::nullopt);
      break;
    case BranchingRule::kChronologicalForward:
    case BranchingRule::kChronologicalBackward:
      branching_ = by_time(plan_.branching == BranchingRule::kChronologicalForward);
      break;
    case BranchingRule::kStrong:
      branching_ = std::make_unique<StrongBranching>(
          model_, lp_ != nullptr ? static_cast<Prober&>(*lp_) : *tree_guide_, plan_.branch_on_sets);
      break;
  }
  if (plan_.lc_first) branching_->use_last_conflict();
  job_.run.record([this](MethodsUsed& used) {
    used.branching = name_of(plan_.branching);
    used.lc_first = plan_.lc_first;
  });
  return *branching_;
}

std::vector<SharedCut> Worker::cuts() const {
  std::vector<SharedCut> cuts = lp_ != nullptr ? lp_->program().cuts() : std::vector<SharedCut>();
  std::erase_if(cuts, [](const SharedCut& cut) { return cut->is_local; });
  return cuts;
}

std::vector<Arc> Worker::live_arcs() const {
  std::vector<Arc> live;
  for (const int arc : model_.arcs().live()) live.push_back(model_.arcs().ends(arc));
  std::ranges::sort(live);
  return live;
}

}  // namespace tspcp
