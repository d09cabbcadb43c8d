#include "relaxations/path/ng_path.h"

#include <cmath>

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
// Filtering takes a pass from the other end, so the interval of 1000 leaves it to the last step of a call.
constexpr LagrangianBound::Plan kNgPlan = {
    .first = {kRootPace, 25, 1000}, .later = {kNodePace, 20, 1000}, .most_calls_per_node = 2};
// The root has stalled if its last rounds gained less than this share of the gap. A lower share spends dear
// rounds on little, and a higher one leaves the labels a weaker bound.
constexpr double kStall = 0.01;

// Neighbourhoods grow only while they, the rough table and the exact table are below these sizes. Each
// neighbour strengthens the bound, but can double the walks at a node.
constexpr std::size_t kMostNeighbours = 16;
constexpr std::size_t kMostWalksToGrow = 100000;
constexpr std::size_t kMostExactWalksToGrow = 500000;

// The steps and the neighbours of the rounds at the root. A round is many *rough* passes, which are inexact
// (ng_tolerance.h), and an exact one that bounds and filters. Short rounds filter sooner, and long ones need
// fewer exact passes.
struct RoundPlan {
  int first_steps;
  int later_steps;
  int fewest_steps;  // of a round that runs out of work
  std::size_t first_neighbours;
  std::size_t more_neighbours;  // in ten rounds
  int most_refinements;
};
constexpr RoundPlan kShortRounds = {25, 25, 10, 3, 6, 0};
// Under late costs an exact pass takes as long as a hundred rough ones.
constexpr RoundPlan kLongRounds = {100, 40, 100, 4, 15, 20};

const RoundPlan& round_plan(const Model& model) {
  return model.circuit().goal().charges_lateness ? kLongRounds : kShortRounds;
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
      forward_(model, memory_, starts_, true, scale_(1)),
      backward_(model, memory_, starts_, false, scale_(1)) {}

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

// Each multiplier starts as minus the cost of the node's cheapest arc out, which takes service times out of
// the costs.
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

// A node keeps the positions and the start times at which a walk from each end can meet within the limit. The
// root also notes those times for each position, which keeps the later tables small.
bool NgPath::filter_nodes() {
  const Cost limit = scale_(model_.cost_limit()) - constant_;
  std::vector<Word> positions(words_for(model_.sink() + 1));
  const int width = model_.sink() + 1;
  const bool remembers = model_.depth() == 0 && model_.circuit().timed();
  if (remembers) starts_.resize(width * width);
  for (int node = 1; node <= model_.sink(); ++node) {
    Window span{kInfinity, -kInfinity};
    std::ranges::fill(positions, 0);
    for_each_bit(model_.positions(node), [&](int position) {
      Window here{kInfinity, -kInfinity};
      for (const NgTable::Walk& rest : backward_.walks(position, node)) {
        set_bit(positions, position);
        here.close = std::max(here.close, -rest.time);
        for (const NgTable::Walk& walk : forward_.walks(position, node)) {
          if (walk.price + rest.price > limit) break;
          if (walk.time < here.open && forward_.fit(walk, rest, node)) here.open = walk.time;
        }
      }
      span = {std::min(span.open, here.open), std::max(span.close, here.close)};
      if (remembers) starts_[position * width + node] = here;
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

// False if the tolerance has been refined `most` times already, or as often as it may be.
bool NgPath::refine(int most) {
  if (refinements_ >= std::min(most, round_plan(model_).most_refinements)) return false;
  ++refinements_;
  return true;
}

// These passes only steer the multipliers, so they may be inexact.
void NgPath::climb_and_grow() {
  // Up to so many refinements, an estimate above the cutoff is blamed on the tolerance. Allowing more would
  // make the passes slow where the bound really does close the gap.
  constexpr int kRefinementsOnTheWay = 2;
  const RoundPlan& plan = round_plan(model_);
  const std::size_t neighbours =
      std::min(plan.first_neighbours + plan.more_neighbours * bounds_.size() / 10, kMostNeighbours);
  NgTolerance tolerance = ng_tolerance(model_, scale_, refinements_);
  if (bounds_.empty()) ascent_.start(first_multipliers(), kRootPace);
  const int most_steps = bounds_.empty() ? plan.first_steps : plan.later_steps;
  for (int steps = 0; steps < most_steps && !ascent_.stalled(); ++steps) {
    if (steps >= plan.fewest_steps && is_out_of_work()) break;
    const double best = ascent_.best_value();
    tolerance.price = std::isinf(best) ? 0 : scale_.multiplier((target(best) - best) / model_.nodes());
    forward_.tolerate(tolerance);
    use_multipliers(ascent_.multipliers());
    const Cost estimate = solve();
    if (estimate == kUnfinished || estimate == kInfinity) break;
    model_.offer(solution_);
    const bool passes_cutoff = estimate > scale_(model_.cost_limit());
    if (passes_cutoff && refine(kRefinementsOnTheWay)) {  // more likely an error than a proof
      tolerance = ng_tolerance(model_, scale_, refinements_);
      ascent_.forget_values();
      continue;
    }
    const double value = scale_.to_real(estimate);
    ascent_.step(value, excess_, target(std::max(value, best)));
    if (passes_cutoff) break;
    const bool time_to_grow = value == ascent_.best_value() || steps % 5 == 0;
    const bool has_room =
        forward_.size() < std::min(most_walks_ / 8, kMostWalksToGrow) && exact_walks_ < kMostExactWalksToGrow;
    if (time_to_grow && has_room && memory_.forbid_cycles(walk_, neighbours)) forward_.refresh_memory();
  }
  forward_.tolerate({});
  warm_start().save(ascent_.best());
}

bool NgPath::run_round() {
  // The tolerance is refined if the rough passes overrate the bound by more than this. Refining sooner makes
  // them slow, and refining later lets them steer the multipliers wrongly.
  constexpr double kLargeError = 0.4;  // of the gap
  const Outlook outlook = prepare();
  if (outlook != Outlook::kOpen) return outlook != Outlook::kInfeasible;
  climb_and_grow();
  use_multipliers(warm_start().load());
  const Cost bound = solve();
  gave_up_ = bound == kUnfinished;
  if (gave_up_) return true;
  if (bound > scale_(model_.cost_limit())) return false;
  const double value = scale_.to_real(bound);
  const double gap = static_cast<double>(model_.cost_limit()) - value;
  if (!bounds_.empty() && ascent_.best_value() - value > kLargeError * gap) refine(refinements_ + 1);
  exact_walks_ = forward_.size();
  bounds_.push_back(value);
  ascent_.correct_best_value(value);
  model_.offer(solution_);
  return report(scale_.round_up(bound)) && filter(0, true);
}

bool NgPath::wants_more() const {
  return model_.depth() == 0 && !left_root_ && !is_out_of_work() && can_climb();
}

bool NgPath::can_climb() const {
  // One round can gain nothing by chance, so several are judged together. Each more delays the end by a
  // round.
  constexpr std::size_t kRounds = 5;
  if (gave_up_) return false;
  if (bounds_.size() <= kRounds) return true;
  const double best = std::ranges::max(bounds_);
  return best - *std::max_element(bounds_.begin(), bounds_.end() - kRounds) > kStall * (target(best) - best);
}

bool NgPath::is_rising_fast() const {
  constexpr std::size_t kRounds = 2;
  // A higher share lets a slow climb count as fast, and a lower one cuts a useful climb short.
  constexpr double kShareLeft = 0.7;
  if (!can_climb()) return false;
  if (bounds_.size() <= kRounds) return true;
  const auto limit = static_cast<double>(model_.cost_limit());
  return limit - bounds_.back() < kShareLeft * (limit - *(bounds_.end() - kRounds - 1));
}

bool NgPath::propagate() {
  left_root_ |= model_.depth() > 0;
  if (model_.depth() > 0) return root_hops_.empty() || LagrangianBound::propagate();
  if (bounds_.empty()) {
    const bool knows_charges = model_.has_cutoff() && model_.arc_bound() > -kInfinity;
    measure_typical_gap(knows_charges ? static_cast<double>(model_.cost_limit() - model_.arc_bound()) : 0);
  }
  return !wants_more() || run_round();
}

NgTable::Walk NgPath::relaxed(const Walk& walk) const {
  return {.time = walk.time,
          .memory = memory_.among(walk.node, walk.visited) | memory_.bit(walk.node),
          .chained = memory_.chain_among(walk.visited, walk.forward) + (memory_.on_chain(walk.node) ? 1 : 0)};
}

Cost NgPath::least_price_ahead(const Walk& walk, Cost limit) const {
  const NgTable& table = walk.forward ? backward_ : forward_;
  const auto rests = table.walks(walk.forward ? walk.steps : model_.sink() - walk.steps, walk.node);
  if (rests.empty() || rests[0].price > limit) return kInfinity;
  const NgTable::Walk own = relaxed(walk);
  Cost least = kInfinity;
  for (const NgTable::Walk& rest : rests) {
    if (rest.price >= least || rest.price > limit) break;
    if (!table.fit(rest, own, walk.node)) continue;
    least = std::min(least, table.has_ramps() ? table.piece_of(rest).at(walk.time)
                                              : rest.price + scale_(walk.ramp.at(rest.time)));
  }
  return least;
}

// With ramps (ng_table.h), the first walk that fits need not be the cheapest, so a bucket is read much
// further.
int NgPath::ticks_per_answer() const {
  const std::size_t buckets = static_cast<std::size_t>(model_.nodes()) * model_.nodes();
  return 10 +
         (backward_.has_ramps() ? static_cast<int>((forward_.size() + backward_.size()) / buckets / 2) : 0);
}

// The walk's own charges rise with its start, so it wastes at least its least distance above a piece of the
// table.
Cost NgPath::least_price_behind_ramp(const Walk& walk) const {
  const int position = model_.sink() - walk.steps;
  const NgTable::Walk own = relaxed(walk);
  LatePiece piece{-walk.time, walk.price, {walk.ramp.from, scale_(walk.ramp.slope)}};
  if (!starts_.empty())
    piece.last = std::min(piece.last, starts_[position * (model_.sink() + 1) + walk.node].close);
  piece.end_within(scale_(model_.cost_limit()) - constant_ - walk.price -
                   forward_.walks(position, walk.node)[0].price);
  Cost least = walk.price;
  for (const NgTable::Walk& other : backward_.walks(position, walk.node)) {
    if (other.price >= least) break;
    if (-other.time < piece.last || (other.memory & ~own.memory) != 0 || other.chained != own.chained)
      continue;
    const LatePiece below = backward_.piece_of(other);
    const Time bend = piece.ramp.slope > 0 ? piece.ramp.from : piece.last;
    least = std::min(least, std::max(below.at(bend), below.at(piece.last) - piece.ramp.at(piece.last)));
  }
  return least;
}

Cost NgPath::least_price_behind(const Walk& walk) const {
  const NgTable& table = walk.forward ? forward_ : backward_;
  if (table.has_ramps()) return least_price_behind_ramp(walk);
  const NgTable::Walk own = relaxed(walk);
  for (const NgTable::Walk& other :
       table.walks(walk.forward ? walk.steps : model_.sink() - walk.steps, walk.node)) {
    if (other.time <= own.time && (other.memory & ~own.memory) == 0 && other.chained == own.chained)
      return other.price;
  }
  return kInfinity;
}

}  // namespace tspcp
