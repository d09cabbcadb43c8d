#include "relaxations/path/ng_path.h"

#include <tuple>

#include "core/tune.h"

namespace tspcp {
namespace {

LagrangianBound::Plan ng_plan() {
  const Ascent::Pace thorough = {Ascent::Method(TUNE("G_M", 0)), TUNE("G_F", 1), TUNE("G_L", 1e-4), int(TUNE("G_P", 8)), TUNE("G_S", 0.6), TUNE("G_MEM", 0.5)};
  const Ascent::Pace quick = {Ascent::Method::kVolume, 0.3, 0.02, 5, 0.5, 0.8};
  return {.first = {thorough, int(TUNE("G_STEPS", 15)), 1000}, .later = {quick, 20, 1000}, .most_calls_per_node = 2};
}


Model& with_positions(Model& model) {
  model.use_positions();
  return model;
}

}  // namespace

NgPath::NgPath(Model& model, std::size_t most_walks)
    : LagrangianBound(with_positions(model), "ng", kArcsChanged | kPositionsChanged | kTimesChanged | kCutoffChanged, model.sink() + 1, ng_plan()),
      most_walks_(most_walks),
      prices_(arcs_.count()),
      memory_(model),
      forward_(model, memory_, true),
      backward_(model, memory_, false) {}

LagrangianBound::Outlook NgPath::prepare() {
  const auto is_possible = [this](const Hop& hop) {
    return arcs_.is_live(hop.arc) && has_bit(model_.positions(hop.tail), hop.position) && has_bit(model_.positions(hop.head), hop.position + 1);
  };
  tables_agree_ = false;
  if (root_hops_.empty()) {
    for (int tail = 0; tail < model_.nodes() && root_hops_.size() <= most_walks_; ++tail) {
      for (const Link link : arcs_.next(tail)) {
        for_each_bit(model_.positions(tail), [&](int position) {
          if (const Hop hop{position, link.arc, tail, arcs_.head(link)}; is_possible(hop)) root_hops_.push_back(hop);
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

// Half of a node's multiplier is paid at each of its arcs, which serves an edge in both directions.
void NgPath::set_prices() {
  constant_ = 0;
  multipliers_[0] = multipliers_[model_.sink()] = 0;
  for (int node = 1; node < model_.sink(); ++node) constant_ -= multipliers_[node] / 2 * 2;
  for (const int arc : arcs_.live()) {
    prices_[arc] = scale_(arcs_.cost(arc)) + multipliers_[arcs_.ends(arc).from] / 2 + multipliers_[arcs_.ends(arc).to] / 2;
  }
}

Cost NgPath::solve() {
  tables_agree_ = false;
  set_prices();
  if (!forward_.fill(prices_, most_walks_)) return kUnfinished;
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
    if (model_.circuit().timed() && !(model_.raise_earliest(node, span.open) && model_.lower_latest(node, span.close))) return false;
  }
  return true;
}

bool NgPath::filter(Cost /*slack*/, bool /*at_best*/) {
  NgTable::Meeting meeting{&forward_, scale_(model_.cost_limit()) - constant_, std::vector<char>(hops_.size())};
  backward_.use_hops(hops_);
  if (!backward_.fill(prices_, most_walks_, &meeting)) return true;
  tables_agree_ = model_.depth() == 0;
  // An edge needs both of its directions.
  std::vector<int> directions(arcs_.count());
  if (model_.depth() == 0) root_hops_.clear();
  for (std::size_t k = 0; k < hops_.size(); ++k) {
    if (meeting.usable[k] == 0) continue;
    directions[hops_[k].arc] |= hops_[k].tail == arcs_.ends(hops_[k].arc).from ? 1 : 2;
    if (model_.depth() == 0) root_hops_.push_back(hops_[k]);
  }
  return filter_nodes() && model_.remove_if(arcs_.live(), [&](int arc) { return directions[arc] != (arcs_.directed() ? 1 : 3); });
}

bool NgPath::climb_and_grow() {
  const Effort effort = ng_plan().first;
  const std::size_t neighbours = std::min<std::size_t>(TUNE("G_N0", 3) + TUNE("G_NG", 0.4) * bounds_.size(), TUNE("G_NMAX", 16));
  if (bounds_.empty()) ascent_.start(warm_start().load(), effort.pace);
  for (int steps = 0; steps < effort.most_steps && !ascent_.stalled(); ++steps) {
    use_multipliers(ascent_.multipliers());
    const Cost bound = solve();
    if (bound == kUnfinished) break;
    if (bound > scale_(model_.cost_limit())) return false;
    model_.offer(solution_);
    const double value = scale_.to_real(bound);
    ascent_.step(value, excess_, target(std::max(value, ascent_.best_value())));
    const bool has_room = forward_.size() < std::min<double>(most_walks_ / 8, TUNE("G_ROOM", 1e5));
    if (has_room && (value == ascent_.best_value() || steps % int(TUNE("G_GROWEVERY", 5)) == 0) && memory_.forbid_cycles(walk_, neighbours)) forward_.refresh_memory();
  }
  DBG("   core value %.2f share %g work %.3g\n", ascent_.best_value(), 0.0, work());
  warm_start().save(ascent_.best());
  return true;
}

bool NgPath::run_round() {
  const Outlook outlook = prepare();
  if (outlook != Outlook::kOpen) return outlook != Outlook::kInfeasible;
  if (!climb_and_grow()) return false;
  use_multipliers(warm_start().load());
  const Cost bound = solve();
  gave_up_ = bound == kUnfinished;
  if (gave_up_) return true;
  if (bound > scale_(model_.cost_limit())) return false;
  bounds_.push_back(scale_.to_real(bound));
  const bool alive = model_.raise_lower_bound(scale_.round_up(bound)) && filter(0, true);
  DBG("ng round %zu bound %.2f cutoff %ld hops %zu walks %zu back %zu arcs %zu work %.3g cpu %.2f\n", bounds_.size(), bounds_.back(), model_.cutoff(), hops_.size(), forward_.size(), backward_.size(), arcs_.live().size(), work(), clock() * 1e-6);
  return alive;
}

bool NgPath::wants_more() const {
  constexpr std::size_t kRounds = 5;
  if (model_.depth() > 0 || left_root_ || gave_up_ || (allowed_work_ >= 0 && work() >= allowed_work_)) return false;
  if (bounds_.size() <= kRounds) return true;
  return bounds_.back() - bounds_[bounds_.size() - 1 - kRounds] > TUNE("G_STALL", 0.01) * (target(bounds_.back()) - bounds_.back());
}

bool NgPath::propagate() {
  left_root_ |= model_.depth() > 0;
  if (model_.depth() > 0) return root_hops_.empty() || LagrangianBound::propagate();
  if (bounds_.empty()) measure_typical_gap();
  return !wants_more() || run_round();
}

std::optional<Completion> NgPath::completion() const {
  if (!tables_agree_) return std::nullopt;
  return Completion{prices_, constant_, scale_.shift(), this};
}

Cost NgPath::least_price(bool forward, const Walk& walk, Cost limit) const {
  const NgTable& table = forward ? backward_ : forward_;
  const auto rests = table.walks(forward ? walk.steps : model_.sink() - walk.steps, walk.node);
  if (rests.empty() || rests[0].price > limit) return kInfinity;
  const NgTable::Walk own{.time = walk.time,
                          .memory = memory_.among(walk.node, walk.visited),
                          .stage = memory_.chain_among(walk.visited, forward) + (memory_.on_chain(walk.node) ? 1 : 0)};
  const auto rest = std::ranges::find_if(rests, [&](const NgTable::Walk& other) { return other.price > limit || table.fit(other, own, walk.node); });
  return rest == rests.end() ? kInfinity : rest->price;
}

}  // namespace tspcp
