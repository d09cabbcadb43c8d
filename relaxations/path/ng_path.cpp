#include "relaxations/path/ng_path.h"

#include <tuple>

#include "core/tune.h"

namespace tspcp {
namespace {

LagrangianBound::Plan plan() {
  const Ascent::Pace thorough = {Ascent::Method(TUNE("G_M", 1)), TUNE("G_F", 0.1), TUNE("G_L", 1e-4), int(TUNE("G_P", 10)), TUNE("G_S", 0.66), TUNE("G_MEM", 0.9)};
  const Ascent::Pace quick = {Ascent::Method::kVolume, 0.3, 0.02, 5, 0.5, 0.8};
  return {.first = {thorough, int(TUNE("G_STEPS", 100)), 1000}, .later = {quick, 20, 1000}, .most_calls_per_node = 2};
}

auto key(const Hop& hop) { return std::tuple(hop.position, hop.arc, hop.tail); }

Model& with_positions(Model& model) {
  model.use_positions();
  return model;
}

}  // namespace

NgPath::NgPath(Model& model, const Duals& start, std::size_t most_walks)
    : LagrangianBound(with_positions(model), "ng", kArcsChanged | kPositionsChanged | kTimesChanged | kCutoffChanged,
                      model.sink() + 1 + static_cast<int>(start.cuts.size()), plan()),
      most_walks_(most_walks),
      cuts_of_(arcs_.count()),
      prices_(arcs_.count()),
      memory_(model),
      forward_(model, memory_, true),
      backward_(model, memory_, false),
      core_table_(model, memory_, true),
      latest_(model.sink() + 1) {
  // Each node is entered and left equally often, so its two duals can both be paid on entry.
  for (int port = 0; port < std::ssize(start.ports); ++port) {
    if (port % model.nodes() != 0) latest_[port % model.nodes()] -= start.ports[port] * arcs_.arcs_per_port();
  }
  first_inequality_ = model.sink() + 1;
  CutLabels labels(arcs_.ports());
  for (const auto& [cut, dual] : start.cuts) {
    labels.load(*cut);
    RelaxedCut relaxed{{}, labels.limit_without_twins(arcs_)};
    labels.for_each_arc(arcs_, [&](int arc, int coefficient) {
      relaxed.arcs.emplace_back(arc, coefficient);
      cuts_of_[arc].emplace_back(cuts_.size(), coefficient);
    });
    cuts_.push_back(std::move(relaxed));
    latest_.push_back(dual);
  }
  warm_start().save(latest_);
}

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
  std::erase_if(core_, [&](const Hop& hop) { return !is_possible(hop); });
  memory_.choose_chain();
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
  Cost room = scale_.multiplier(static_cast<double>(kInfinity));  // so that no sum can overflow
  for (std::size_t k = 0; k < cuts_.size(); ++k) {
    const Cost multiplier = std::clamp<Cost>(multipliers_[first_inequality_ + k], 0, room / 8);
    if (multiplier == 0 || cuts_[k].limit > 8 * model_.nodes()) continue;
    room -= multiplier;
    constant_ -= multiplier * cuts_[k].limit;
    for (const auto& [arc, coefficient] : cuts_[k].arcs) prices_[arc] += arcs_.is_live(arc) ? multiplier * coefficient : 0;
  }
}

Cost NgPath::solve_on(NgTable& table) {
  tables_agree_ = false;
  set_prices();
  if (&table == &forward_) table.use_hops(hops_);
  if (!table.fill(prices_, most_walks_)) return kUnfinished;
  const auto whole = table.walks(model_.sink(), model_.sink());
  if (whole.empty()) return kInfinity;
  table.trace(whole[0], solution_, walk_);
  std::fill_n(excess_.begin() + 1, model_.sink(), -1);
  for (const int node : walk_) ++excess_[node];
  for (std::size_t k = 0; k < cuts_.size(); ++k) excess_[first_inequality_ + k] = -cuts_[k].limit;
  for (const int arc : solution_) {
    for (const auto& [k, coefficient] : cuts_of_[arc]) excess_[first_inequality_ + k] += coefficient;
  }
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
  NgTable::Meeting meeting{&forward_, scale_(model_.cost_limit()) - constant_, std::vector(hops_.size(), kInfinity)};
  backward_.use_hops(hops_);
  if (!backward_.fill(prices_, most_walks_, &meeting)) return true;
  tables_agree_ = model_.depth() == 0;
  // An edge needs both of its directions.
  std::vector<int> directions(arcs_.count());
  if (model_.depth() == 0) root_hops_.clear();
  for (std::size_t k = 0; k < hops_.size(); ++k) {
    if (meeting.least[k] == kInfinity) continue;
    directions[hops_[k].arc] |= hops_[k].tail == arcs_.ends(hops_[k].arc).from ? 1 : 2;
    if (model_.depth() == 0) root_hops_.push_back(hops_[k]);
  }
  if (model_.depth() == 0) choose_core(meeting.least);
  return filter_nodes() && model_.remove_if(arcs_.live(), [&](int arc) { return directions[arc] != (arcs_.directed() ? 1 : 3); });
}

// The new best hops join some of the old, so that the ascent cannot go back to what they ruled out.
void NgPath::choose_core(const std::vector<Cost>& least) {
  std::ranges::sort(core_, {}, key);
  std::vector<std::pair<Cost, int>> ranked;
  for (int k = 0; k < std::ssize(hops_); ++k) {
    if (least[k] < kInfinity) ranked.emplace_back(least[k], k);
  }
  const auto size = static_cast<std::ptrdiff_t>(TUNE("G_CORE", 20) * model_.nodes() + TUNE("G_CORESH", 0.03) * std::ssize(ranked));
  const auto fresh = ranked.begin() + std::min(size, std::ssize(ranked));
  std::ranges::nth_element(ranked, fresh);
  const auto old = std::partition(fresh, ranked.end(), [this](const auto& entry) { return std::ranges::binary_search(core_, key(hops_[entry.second]), {}, key); });
  const auto last = fresh + std::min<std::ptrdiff_t>(TUNE("G_OLD", 2) * size, old - fresh);
  std::nth_element(fresh, last, old);
  core_.clear();
  for (auto entry = ranked.begin(); entry != last; ++entry) core_.push_back(hops_[entry->second]);
}

void NgPath::climb_on_core() {
  const Effort effort = plan().first;
  const std::size_t neighbours = std::min<std::size_t>(TUNE("G_N0", 4) + TUNE("G_NG", 1) * bounds_.size(), TUNE("G_NMAX", 16));
  const bool may_grow = forward_.size() < most_walks_ / 8;
  core_table_.use_hops(core_);
  Ascent ascent;
  ascent.start(warm_start().load(), effort.pace, first_inequality_);
  int steps = 0;
  for (; steps < effort.most_steps && !ascent.stalled(); ++steps) {
    use_multipliers(ascent.multipliers());
    const Cost bound = solve_on(core_table_);
    if (bound == kUnfinished || bound == kInfinity) break;
    const double value = scale_.to_real(bound);
    if (may_grow && steps % int(TUNE("G_GROWEVERY", 5)) == 0 && memory_.forbid_cycles(walk_, neighbours)) core_table_.refresh_memory();
    model_.offer(solution_);
    ascent.step(value, excess_, target(std::max(value, ascent.best_value())));
    if (bound > scale_(model_.cost_limit())) break;
  }
  DBG("   core %zu steps %d value %.2f walks %zu\n", core_.size(), steps, ascent.best_value(), core_table_.size());
  latest_ = ascent.best();
}

bool NgPath::run_round() {
  const Outlook outlook = prepare();
  if (outlook != Outlook::kOpen) return outlook != Outlook::kInfeasible;
  if (!core_.empty()) climb_on_core();
  use_multipliers(latest_);
  const Cost bound = solve();
  gave_up_ = bound == kUnfinished;
  if (gave_up_) return true;
  if (bound > scale_(model_.cost_limit())) return false;
  model_.offer(solution_);
  const double value = scale_.to_real(bound);
  if (bounds_.empty() || value >= bounds_.back() || TUNE("G_ALWAYS", 0) > 0) warm_start().save(latest_);
  bounds_.push_back(bounds_.empty() ? value : std::max(value, bounds_.back()));
  const bool alive = model_.raise_lower_bound(scale_.round_up(bound)) && filter(0, true);
  DBG("ng round %zu bound %.2f cutoff %ld hops %zu walks %zu back %zu arcs %zu work %.3g\n", bounds_.size(), value, model_.cutoff(), hops_.size(), forward_.size(), backward_.size(), arcs_.live().size(), work());
  return alive;
}

bool NgPath::wants_more() const {
  constexpr std::size_t kRounds = 5;
  if (model_.depth() > 0 || left_root_ || gave_up_ || (allowed_work_ >= 0 && work() >= allowed_work_)) return false;
  if (bounds_.size() <= kRounds) return true;
  return bounds_.back() - bounds_[bounds_.size() - 1 - kRounds] > TUNE("G_STALL", 0.03) * (target(bounds_.back()) - bounds_.back());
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
