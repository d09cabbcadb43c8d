#include "relaxations/path/ng_path.h"

namespace tspcp {
namespace {

// Passes are dear, and the plain subgradient gets further than the volume algorithm in the first hundred.
constexpr Ascent::Pace kRootPace = {.method = Ascent::Method::kSubgradient,
                                    .first_step = 1,
                                    .last_step = 1e-4,
                                    .patience = 8,
                                    .shortening = 0.6,
                                    .memory = 0.5};
constexpr Ascent::Pace kNodePace = {.method = Ascent::Method::kVolume,
                                    .first_step = 0.3,
                                    .last_step = 0.02,
                                    .patience = 5,
                                    .shortening = 0.5,
                                    .memory = 0.8};
constexpr LagrangianBound::Plan kNgPlan = {
    .first = {kRootPace, 25, 1000}, .later = {kNodePace, 20, 1000}, .most_calls_per_node = 2};
constexpr int kFewestSteps = 10;  // of a round that runs out of work
constexpr double kStall = 0.01;   // of the gap, over the last rounds

constexpr std::size_t kMostNeighbours = 16;
constexpr std::size_t kMostWalksToGrow = 100000;
constexpr double kTimeTolerance = 0.8;  // of the mean travel time

double mean_travel_time(const Model& model) {
  const ArcDomains& arcs = model.arcs();
  double sum = 0;
  for (const int arc : arcs.live())
    sum += static_cast<double>(OneWay(model, true).travel(arcs.ends(arc).from, arcs.ends(arc).to));
  return sum / static_cast<double>(arcs.live().size());
}

Model& with_positions(Model& model) {
  model.use_positions();
  return model;
}

}  // namespace

NgPath::NgPath(Model& model, std::size_t most_walks)
    : LagrangianBound(with_positions(model), "ng",
                      kArcsChanged | kPositionsChanged | kTimesChanged | kCutoffChanged, model.sink() + 1,
                      kNgPlan),
      most_walks_(most_walks),
      prices_(arcs_.count()),
      memory_(model),
      forward_(model, memory_, true, scale_(1)),
      backward_(model, memory_, false, scale_(1)) {}

void NgPath::use_threads(int threads) { crew_ = std::make_unique<Crew>(threads); }

LagrangianBound::Outlook NgPath::prepare() {
  const auto is_possible = [this](const Hop& hop) {
    return arcs_.is_live(hop.arc) && has_bit(model_.positions(hop.tail), hop.position) &&
           has_bit(model_.positions(hop.head), hop.position + 1);
  };
  tables_agree_ = false;
  if (root_hops_.empty()) {
    for (int tail = 0; tail < model_.nodes() && root_hops_.size() <= most_walks_; ++tail) {
      for (const Link link : arcs_.next(tail)) {
        for_each_bit(model_.positions(tail), [&](int position) {
          if (const Hop hop{position, link.arc, tail, arcs_.head(link)}; is_possible(hop))
            root_hops_.push_back(hop);
        });
      }
    }
    gave_up_ = root_hops_.size() > most_walks_;
    if (gave_up_) root_hops_ = {};
    if (gave_up_) return Outlook::kNothingToBound;
  }
  hops_.clear();
  std::ranges::copy_if(root_hops_, std::back_inserter(hops_), is_possible);
  memory_.choose_chain();
  forward_.use_hops(hops_);
  return hops_.empty() ? Outlook::kInfeasible : Outlook::kOpen;
}

// Each node refunds its cheapest way out, which takes service times out of the costs.
std::vector<double> NgPath::first_multipliers() const {
  std::vector<double> multipliers(model_.sink() + 1);
  for (int node = 1; node < model_.sink(); ++node) {
    Cost least = model_.circuit().magnitude();
    for (const Link link : arcs_.next(node)) least = std::min(least, arcs_.cost(link.arc));
    multipliers[node] = -static_cast<double>(least);
  }
  return multipliers;
}

// Half of a node's multiplier is paid at each of its arcs, which serves an edge in both directions.
void NgPath::set_prices() {
  constant_ = 0;
  multipliers_[0] = multipliers_[model_.sink()] = 0;
  for (int node = 1; node < model_.sink(); ++node) constant_ -= multipliers_[node] / 2 * 2;
  for (const int arc : arcs_.live()) {
    prices_[arc] = scale_(arcs_.cost(arc)) + multipliers_[arcs_.ends(arc).from] / 2 +
                   multipliers_[arcs_.ends(arc).to] / 2;
  }
}

Cost NgPath::solve() {
  tables_agree_ = false;
  set_prices();
  if (!forward_.fill(prices_, most_walks_, *crew_)) return kUnfinished;
  const auto whole = forward_.walks(model_.sink(), model_.sink());
  if (whole.empty()) return kInfinity;
  forward_.trace(whole[0], solution_, walk_);
  std::fill_n(excess_.begin() + 1, model_.sink(), -1);
  for (const int node : walk_) ++excess_[node];
  return constant_ + whole[0].price;
}

// A node can be where, and start when, a walk from each end meets within the limit.
bool NgPath::filter_nodes() {
  const Cost limit = scale_(model_.cost_limit()) - constant_;
  std::vector<Word> positions(words_for(model_.sink() + 1));
  for (int node = 1; node <= model_.sink(); ++node) {
    Window span{kInfinity, -kInfinity};
    std::ranges::fill(positions, 0);
    for_each_bit(model_.positions(node), [&](int position) {
      for (const NgTable::Walk& rest : backward_.walks(position, node)) {
        set_bit(positions, position);
        span.close = std::max(span.close, -rest.time);
        for (const NgTable::Walk& walk : forward_.walks(position, node)) {
          if (walk.price + rest.price > limit) break;
          if (walk.time < span.open && forward_.fit(walk, rest, node)) span.open = walk.time;
        }
      }
    });
    if (!model_.keep_positions(node, positions)) return false;
    if (model_.circuit().timed() &&
        !(model_.raise_earliest(node, span.open) && model_.lower_latest(node, span.close)))
      return false;
  }
  return true;
}

bool NgPath::filter(Cost /*slack*/, bool /*at_best*/) {
  NgTable::Meeting meeting{&forward_, scale_(model_.cost_limit()) - constant_,
                           std::vector<char>(hops_.size())};
  backward_.use_hops(hops_);
  if (!backward_.fill(prices_, most_walks_, *crew_, &meeting)) return true;
  tables_agree_ = model_.depth() == 0;
  // An edge needs both of its directions.
  std::vector<int> directions(arcs_.count());
  if (model_.depth() == 0) root_hops_.clear();
  for (std::size_t k = 0; k < hops_.size(); ++k) {
    if (meeting.usable[k] == 0) continue;
    directions[hops_[k].arc] |= hops_[k].tail == arcs_.ends(hops_[k].arc).from ? 1 : 2;
    if (model_.depth() == 0) root_hops_.push_back(hops_[k]);
  }
  return filter_nodes() && model_.remove_if(arcs_.live(), [&](int arc) {
    return directions[arc] != (arcs_.directed() ? 1 : 3);
  });
}

// These passes only steer the multipliers, so they may be inexact.
void NgPath::climb_and_grow() {
  const std::size_t neighbours = std::min(3 + 3 * bounds_.size() / 5, kMostNeighbours);
  const auto time_tolerance = static_cast<Time>(kTimeTolerance * mean_travel_time(model_));
  if (bounds_.empty()) ascent_.start(first_multipliers(), kRootPace);
  for (int steps = 0; steps < kNgPlan.first.most_steps && !ascent_.stalled(); ++steps) {
    if (steps >= kFewestSteps && is_out_of_work()) break;
    const double gap =
        bounds_.empty() && steps == 0 ? 0 : target(ascent_.best_value()) - ascent_.best_value();
    forward_.tolerate(scale_.multiplier(gap / model_.nodes()), time_tolerance);
    use_multipliers(ascent_.multipliers());
    const Cost estimate = solve();
    if (estimate == kUnfinished || estimate == kInfinity) break;
    model_.offer(solution_);
    const double value = scale_.to_real(estimate);
    ascent_.step(value, excess_, target(std::max(value, ascent_.best_value())));
    if (estimate > scale_(model_.cost_limit())) break;
    const bool time_to_grow = value == ascent_.best_value() || steps % 5 == 0;
    if (time_to_grow && forward_.size() < std::min(most_walks_ / 8, kMostWalksToGrow) &&
        memory_.forbid_cycles(walk_, neighbours))
      forward_.refresh_memory();
  }
  forward_.tolerate(0, 0);
  warm_start().save(ascent_.best());
}

bool NgPath::run_round() {
  const Outlook outlook = prepare();
  if (outlook != Outlook::kOpen) return outlook != Outlook::kInfeasible;
  climb_and_grow();
  use_multipliers(warm_start().load());
  const Cost bound = solve();
  gave_up_ = bound == kUnfinished;
  if (gave_up_) return true;
  if (bound > scale_(model_.cost_limit())) return false;
  bounds_.push_back(scale_.to_real(bound));
  ascent_.correct_best_value(bounds_.back());
  model_.offer(solution_);
  return report(scale_.round_up(bound)) && filter(0, true);
}

bool NgPath::wants_more() const {
  return model_.depth() == 0 && !left_root_ && !is_out_of_work() && can_climb();
}

bool NgPath::can_climb() const {
  constexpr std::size_t kRounds = 5;
  if (gave_up_) return false;
  if (bounds_.size() <= kRounds) return true;
  const double best = std::ranges::max(bounds_);
  return best - *std::max_element(bounds_.begin(), bounds_.end() - kRounds) > kStall * (target(best) - best);
}

bool NgPath::propagate() {
  left_root_ |= model_.depth() > 0;
  if (model_.depth() > 0) return root_hops_.empty() || LagrangianBound::propagate();
  if (bounds_.empty()) measure_typical_gap();
  return !wants_more() || run_round();
}

NgTable::Walk NgPath::relaxed(const Walk& walk) const {
  return {.time = walk.time,
          .memory = memory_.among(walk.node, walk.visited) | memory_.bit(walk.node),
          .stage = memory_.chain_among(walk.visited, walk.forward) + (memory_.on_chain(walk.node) ? 1 : 0)};
}

Cost NgPath::least_price_ahead(const Walk& walk, Cost limit) const {
  const NgTable& table = walk.forward ? backward_ : forward_;
  const auto rests = table.walks(walk.forward ? walk.steps : model_.sink() - walk.steps, walk.node);
  if (rests.empty() || rests[0].price > limit) return kInfinity;
  const NgTable::Walk own = relaxed(walk);
  Cost least = kInfinity;
  for (const NgTable::Walk& rest : rests) {
    if (rest.price >= least || rest.price > limit) break;
    if (table.fit(rest, own, walk.node)) least = std::min(least, table.price_after(rest, walk.time));
  }
  return least;
}

Cost NgPath::least_price_behind(const Walk& walk) const {
  const NgTable& table = walk.forward ? forward_ : backward_;
  const NgTable::Walk own = relaxed(walk);
  for (const NgTable::Walk& other :
       table.walks(walk.forward ? walk.steps : model_.sink() - walk.steps, walk.node)) {
    if (other.time <= own.time && (other.memory & ~own.memory) == 0 && other.stage == own.stage)
      return other.price;
  }
  return kInfinity;
}

}  // namespace tspcp
