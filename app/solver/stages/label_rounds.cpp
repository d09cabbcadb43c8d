#include "app/solver/stages/label_rounds.h"

#include "app/solver/methods/choices.h"
#include "app/solver/stages/first_tours.h"
#include "app/solver/stages/tree.h"
#include "core/search/labels/labelling.h"
#include "relaxations/lp/cut_tolls.h"

namespace tspcp {
namespace {

// Work is counted, not timed, so that a run repeats exactly. These turn counts into rough seconds.
constexpr double kLabelWorkPerSecond = 1e8;
constexpr double kNgWorkPerSecond = 2.5e8;
constexpr double kLpWorkPerSecond = 1e8;
constexpr double kGrowth = 2.5;  // of the budget, from round to round
constexpr double kSecondsPerHop = 2e-6;
constexpr double kKicksPerSecond = 1e5;
constexpr double kFirstSecondsPerNode = 3e-5;
constexpr double kLocalSearchShare = 0.1;  // of a round, beside the labels
constexpr double kTreeShare = 0.3;

class Rounds {
 public:
  Rounds(const Context& context, const Methods& methods, TourFinder& finder)
      : context_(context),
        methods_(methods),
        finder_(finder),
        automatic_(!context.settings().search && !names_a_method(context.settings())) {}

  void run(std::vector<Arc> arcs, double longest_round);
  std::vector<Arc> live_arcs() const { return labels_->live_arcs(); }

 private:
  bool propagate() { return labels_->propagate_root() && !context_.over(); }
  void build_label_model(const std::vector<Arc>& arcs, MethodNames bounds);
  Completion completion(bool forward);
  bool search(double seconds);
  bool search_one_way(bool forward, double seconds, double& reached);
  bool search_makespan(double seconds);
  bool improve_ng(double seconds);
  double ng_gap_ratio() const;
  bool open_linear_program();
  bool search_tree(double seconds);
  void improve_tour(double seconds);

  const Context& context_;
  const Methods& methods_;
  TourFinder& finder_;
  bool automatic_;
  std::unique_ptr<Space> labels_;
  std::unique_ptr<Space> tree_;
  std::vector<Region> regions_ = {Region{}};
  double work_per_width_ = 0;
  double lp_bound_ = -static_cast<double>(kInfinity);
  bool out_of_memory_ = false;
  bool forward_ = true;         // the direction that has done better
  std::vector<double> bounds_;  // what it reached in each round
};

void Rounds::build_label_model(const std::vector<Arc>& arcs, MethodNames bounds) {
  Methods methods = methods_;
  methods.bounds = std::move(bounds);
  methods.positions = true;
  labels_ = std::make_unique<Space>(context_, methods, arcs);
  labels_->model().use_order();
}

// The gap that ng leaves, as a multiple of the linear program's.
double Rounds::ng_gap_ratio() const {
  const auto limit = static_cast<double>(labels_->model().cost_limit() + 1);
  return (limit - labels_->ng->root_bound()) / (limit - lp_bound_);
}

Completion Rounds::completion(bool forward) {
  const ArcDomains& arcs = labels_->model().arcs();
  if (labels_->ng != nullptr && (!automatic_ || ng_gap_ratio() < 0.7)) {
    if (std::optional<Completion> ahead = labels_->ng->completion()) return *ahead;
  }
  const Scale scale(context_.circuit);
  Duals duals = tree_                    ? tree_->lp->root_duals()
                : labels_->lp != nullptr ? labels_->lp->root_duals()
                                         : Duals{};
  if (duals.ports.empty() && labels_->assignment != nullptr) duals.ports = labels_->assignment->duals();
  if (duals.ports.empty()) return reduced_costs(arcs);
  Prices prices;
  CutLabels labels(arcs.ports());
  price(arcs, scale, duals, true, labels, prices);
  Completion completion = reduced(arcs, {std::move(prices.reduced), prices.constant, scale.shift()});
  add_tolls(OneWay(labels_->model(), forward), prices.cuts, completion);
  return completion;
}

bool Rounds::search_one_way(bool forward, double seconds, double& reached) {
  const Model& model = labels_->model();
  const int threads = context_.settings().threads;
  const double most = std::min(0.9 * context_.run.spare_bytes() / bytes_per_width(model, threads), 2e8);
  const double wanted = std::max(2.0, seconds * kLabelWorkPerSecond / work_per_width_);
  out_of_memory_ |= wanted > most;
  if (most < 1) return true;
  const Cost cutoff = context_.incumbent.cutoff();
  const auto width = static_cast<std::size_t>(std::min(wanted, most));
  const double started = context_.run.limits().elapsed();
  const LabellingOutcome outcome = search_labels(model, completion(forward), {forward, width, threads});
  context_.run.counters().labels += outcome.labels;
  context_.run.add_stats({{.name = "dp", .calls = 1, .seconds = context_.run.limits().elapsed() - started}});
  if (outcome.dropped_labels)
    work_per_width_ =
        std::max(work_per_width_ / 2, static_cast<double>(outcome.work) / static_cast<double>(width));
  if (context_.incumbent.closed()) context_.run.record([](MethodsUsed& used) { used.search = "dp"; });
  reached = outcome.least_dropped_bound;
  if (context_.incumbent.cutoff() < cutoff) finder_.improve(context_.circuit.size());
  return !context_.over() && propagate();
}

// The deadline does the pruning, so the search is repeated for as long as it finds better tours.
bool Rounds::search_makespan(double seconds) {
  double reached = 0;
  for (Cost cutoff = -kInfinity;
       std::exchange(cutoff, context_.incumbent.cutoff()) != context_.incumbent.cutoff();) {
    if (cutoff < kInfinity && !search_one_way(false, seconds, reached)) return false;
    if (!search_one_way(true, seconds / 2, reached)) return false;
  }
  return true;
}

// One direction often needs a hundred times fewer labels than the other. The weaker gets the budget of
// two rounds ago, and takes over if it beats what the stronger made of that.
bool Rounds::search(double seconds) {
  if (context_.circuit.makespan()) return search_makespan(seconds);
  double reached = 0;
  if (bounds_.size() >= 2) {
    if (!search_one_way(!forward_, seconds / (kGrowth * kGrowth), reached)) return false;
    if (reached > bounds_[bounds_.size() - 2]) {
      forward_ = !forward_;
      bounds_.back() = std::max(bounds_.back(), reached);
    }
  }
  const bool alive = search_one_way(forward_, seconds, reached);
  bounds_.push_back(reached);
  return alive;
}

// The relaxation starts once a round can pay for a pass over its hops.
bool Rounds::improve_ng(double seconds) {
  if (labels_->ng == nullptr) {
    const Model& model = labels_->model();
    double hops = 0;
    for (int node = 0; node < model.nodes(); ++node)
      hops += count_bits(model.positions(node)) * static_cast<double>(model.arcs().next(node).size());
    if (seconds < hops * kSecondsPerHop) return true;
    labels_->add(propagator_row("ng"));
  }
  // Its share of the time follows its promise.
  const double ratio = ng_gap_ratio();
  const double share = ratio < 1.3 ? 4 : ratio < 3 ? 1.5 : 0.3;
  labels_->ng->allow(seconds * kNgWorkPerSecond * share);
  labels_->engine().wake_all();
  return propagate();
}

bool Rounds::open_linear_program() {
  tree_ = std::make_unique<Space>(context_, methods_, labels_->live_arcs(),
                                  LpBound::Options{.seed = context_.settings().seed});
  bool alive = true;
  with_heuristics_beside(context_, finder_, [&] { alive = tree_->propagate_root(); });
  lp_bound_ = tree_->lp->program().value();
  return alive && !context_.over();
}

bool Rounds::search_tree(double seconds) {
  if (!tree_->keep_only(labels_->live_arcs()) || !tree_->propagate_root()) return false;
  const double until = tree_->lp->program().work() + seconds * kLpWorkPerSecond;
  regions_ = tspcp::search_tree(context_, methods_, *tree_, std::move(regions_), {.most_lp_work = until});
  return !context_.over() && labels_->keep_only(tree_->live_arcs());
}

void Rounds::improve_tour(double seconds) {
  finder_.improve(static_cast<std::int64_t>(seconds * kKicksPerSecond));
}

void Rounds::run(std::vector<Arc> arcs, double longest_round) {
  if (!automatic_) context_.run.record([](MethodsUsed& used) { used.search = "dp"; });
  context_.circuit.has_side_constraints() ? finder_.improve(context_.circuit.size())
                                          : find_first_tours(context_, finder_);
  if (context_.over()) return;
  work_per_width_ = 40.0 * context_.circuit.size();
  build_label_model(std::exchange(arcs, {}), automatic_ ? MethodNames{"ap"} : methods_.bounds);
  double seconds = kFirstSecondsPerNode * context_.circuit.size();
  if (!propagate() || !search(seconds)) return;
  if (automatic_) {
    if (context_.circuit.makespan() && !search(4 * seconds)) return;
    improve_tour(seconds);
    if (!propagate() || !open_linear_program()) return;
    build_label_model(tree_->live_arcs(), {});
    if (!propagate()) return;
    bounds_.clear();
  }
  while (!out_of_memory_) {
    seconds *= kGrowth;
    if (seconds > longest_round) return;
    if (automatic_ && !improve_ng(seconds)) return;
    if (!search(seconds)) return;
    improve_tour(kLocalSearchShare * seconds);
    if (context_.over() || (automatic_ && !search_tree(kTreeShare * seconds)) || !propagate()) return;
  }
  if (!automatic_) return context_.run.stop().request(StopReason::kMemoryLimit);
  context_.run.phase("the labels have reached the memory limit; the tree search takes over");
  search_tree(std::numeric_limits<double>::infinity());
}

}  // namespace

std::vector<Arc> solve_by_labels(const Context& context, const Methods& methods, TourFinder& finder,
                                 std::vector<Arc> arcs, double longest_round) {
  Rounds rounds(context, methods, finder);
  rounds.run(std::move(arcs), longest_round);
  return context.over() ? std::vector<Arc>() : rounds.live_arcs();
}

}  // namespace tspcp
