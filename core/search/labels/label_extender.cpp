#include "core/search/labels/label_extender.h"

#include <cassert>
#include <tuple>

namespace tspcp {
namespace {

constexpr int kUrgentNodes = 6;  // whose shortest times from a new label are looked at
// A layer is trimmed once it has twice its width; a wide one sooner, to keep within its memory.
constexpr std::size_t kMostSurplus = 100000;

}  // namespace

template <class Resource>
LabelExtender<Resource>::LabelExtender(const LabelRules& rules, Ranking ranking)
    : rules_(rules),
      ranking_(ranking),
      gates_(rules.completion.tolls, rules.model.sink() + 1, rules.way.forward()),
      entries_(rules.steps.size()),
      pending_(rules.deadlines.size() + 1) {}

template <class Resource>
void LabelExtender<Resource>::begin_layer(int steps, std::size_t width, Cost most_rank, int shard_bits) {
  steps_ = steps;
  width_ = width;
  most_rank_ = most_rank;
  shard_bits_ = shard_bits;
  shards_.assign(std::size_t{1} << shard_bits, {});
  // A layer is seldom much larger than the one before.
  for (NewLabels<State>& shard : shards_) shard.reserve((kept_ + kept_ / 3) >> shard_bits);
  kept_ = 0;
}

template <class Resource>
void LabelExtender<Resource>::weigh_load() {
  load_ = 0;
  for_each_bit(visited_, [this](int node) { load_ += rules_.way.load_change(node); });
  ticks_ += steps_ / 2;
}

// By each deadline, the walk must have entered every node that closes no later.
template <class Resource>
void LabelExtender<Resource>::list_pending() {
  int count = 0;
  for (const LabelRules::Deadline& deadline : rules_.deadlines) {
    pending_[count].deadline = &deadline;
    count += has_bit(visited_, deadline.node) ? 0 : 1;
  }
  Time travel = 0;
  Time slack = 2 * kInfinity;
  for (int place = 0; place < count; ++place) {
    Pending& pending = pending_[place];
    entries_[pending.deadline->node].place = place;
    travel += pending.deadline->least_travel;
    pending.slack_after = pending.deadline->closes - travel;
    pending.slack_before = slack = std::min(slack, pending.slack_after);
  }
  pending_[count].slack_after = 2 * kInfinity;
  for (int place = count; place-- > 0;)
    pending_[place].slack_after = std::min(pending_[place].slack_after, pending_[place + 1].slack_after);
  pending_count_ = count;
  // Visiting more nodes only adds to the slack, so this holds for all that follows from the group.
  safe_until_ = pending_[0].slack_after;
  for (int place = 0; place < std::min(count, kUrgentNodes); ++place)
    safe_until_ =
        std::min(safe_until_, pending_[place].deadline->closes - pending_[place].deadline->farthest);
  ticks_ += std::ssize(rules_.deadlines) / 8 + count / 4;
}

template <class Resource>
bool LabelExtender<Resource>::may_enter(int node) {
  Entry& entry = entries_[node];
  if (std::exchange(entry.group, group_) == group_) return entry.may_enter;
  entry.deadline.reset();
  const Loads& loads = rules_.model.circuit().loads();
  entry.may_enter = has_bit(rules_.model.positions(node), rules_.way.position(steps_)) &&
                    is_subset(rules_.way.required(node), visited_) &&
                    (!loads.bind() || load_ + rules_.way.load_change(node) <= loads.capacity());
  if (entry.may_enter) reached_.push_back(node);
  ticks_ += 2;
  return entry.may_enter;
}

// The time by which a walk of the group at hand must start at the node, for the sake of the others.
template <class Resource>
Time LabelExtender<Resource>::deadline_of(int node) {
  Entry& entry = entries_[node];
  if (entry.deadline) return *entry.deadline;
  if (pending_count_ < 0) list_pending();
  Time deadline = pending_[entry.place + 1].slack_after + pending_[entry.place].deadline->least_travel;
  if (entry.place > 0) deadline = std::min(deadline, pending_[entry.place - 1].slack_before);
  for (int place = 0; place < std::min(pending_count_, kUrgentNodes); ++place) {
    const LabelRules::Deadline& other = *pending_[place].deadline;
    if (other.node != node)
      deadline = std::min(deadline, other.closes - rules_.way.least_time(node, other.node));
  }
  entry.deadline = deadline;
  return deadline;
}

// An edge is checked when its second end is entered. The depot's may be used at either end of the tour.
template <class Resource>
bool LabelExtender<Resource>::keeps_fixed_edges(int from, int to) const {
  if (to == rules_.way.target()) return true;
  return std::ranges::all_of(rules_.partners[to], [&](int partner) {
    return partner == 0 ? steps_ == 1 || steps_ == rules_.model.sink() - 1
                        : partner == from || !has_bit(visited_, partner);
  });
}

// For a label of at least this bound and rank.
template <class Resource>
bool LabelExtender<Resource>::is_within_reach(Cost bound, Cost rank) {
  if (bound > rules_.limit) return false;
  if (rank > most_rank_) note_dropped(rank);
  return rank <= most_rank_;
}

// Adds to the front of the leg's head each way in which the label can serve it.
template <class Resource>
void LabelExtender<Resource>::extend_label(const Label<State>& label, int number, const Leg& leg,
                                           const Charge& charge) {
  const int shift = rules_.completion.shift;
  const Cost repeated = gates_.waived_amount(label.used_waivers & charge.waivers);
  const Cost eager = label.eager + charge.eager + repeated;
  const Cost lazy = label.lazy + charge.lazy + repeated;
  const Cost prepaid = Resource::kHasSurcharges ? rules_.prepaid(leg) : 0;
  const Cost allowance = sums_are_bounds() ? ((rules_.limit - eager) >> shift) + prepaid : kInfinity;
  ticks_ += Resource::kTicksPerExtension;
  Resource::extend(rules_.way, label, leg, allowance, [&](State state, Cost surcharge) {
    assert(surcharge >= prepaid && state.time >= label.time + leg.travel);
    const Cost more =
        Resource::kHasSurcharges ? (std::min(surcharge, rules_.most_surcharge) - prepaid) << shift : 0;
    if (sums_are_bounds() && !is_within_reach(eager + more, rank_of(eager + more, lazy + more))) return;
    if (Resource::last_start(state) > safe_until_) {
      const Time deadline = deadline_of(leg.to);
      if (state.time > deadline) return;
      Resource::keep_deadline(state, deadline);
    }
    std::vector<Label<State>>& front = entries_[leg.to].front;
    ticks_ += 2 + std::ssize(front);
    add_to_front<Resource>(
        front, {state, eager + more, lazy + more, label.used_waivers | charge.waivers, leg.to, number});
  });
}

// A *run* is the labels with the same set and the same node. They pay the same tolls, so each arc is priced
// once for all of them, and passed over if it is too dear even for the best. The cheap tests come first.
template <class Resource>
void LabelExtender<Resource>::extend_run(std::span<const Label<State>> run, int first_number) {
  const int from = run[0].node;
  Cost least_bound = kInfinity;
  Cost least_rank = 2 * kInfinity;
  for (const Label<State>& label : run) {
    least_bound = std::min(least_bound, label.eager);
    least_rank = std::min(least_rank, rank_of(label.eager, label.lazy));
  }
  const auto is_too_dear = [&](const Charge& charge) {
    return sums_are_bounds() &&
           !is_within_reach(least_bound + charge.eager, least_rank + rank_of(charge.eager, charge.lazy));
  };
  for (const LabelRules::Step& step : rules_.steps[from]) {
    ++ticks_;
    if (has_bit(visited_, step.to)) continue;
    if (is_too_dear({step.price, step.price})) break;  // The later steps cost more still.
    const bool is_barred = entries_[step.to].group == group_ && !entries_[step.to].may_enter;
    if (is_barred) continue;
    const Cost enough = sums_are_bounds() ? most_rank_ - least_rank - rank_of(0, step.price) : kInfinity;
    const Charge charge = gates_.add_tolls(from, step.to, enough, {step.price, step.price});
    ticks_ += 2;
    if (is_too_dear(charge) || !may_enter(step.to) || !keeps_fixed_edges(from, step.to)) continue;
    const Leg leg{from, step.to, step.travel, step.cost};
    for (int k = 0; k < std::ssize(run); ++k) {
      if (run[k].time + leg.travel <= rules_.way.closes(leg.to))
        extend_label(run[k], first_number + k, leg, charge);
    }
  }
}

template <class Resource>
void LabelExtender<Resource>::keep(const Label<State>& label, std::uint64_t hash) {
  Cost bound = label.eager;
  Cost wasted = label.lazy;
  if (const Lookahead* lookahead = rules_.completion.lookahead) {
    const Lookahead::Walk walk{rules_.way.forward(), visited_,   label.node,           steps_,
                               label.time,           label.lazy, Resource::ramp(label)};
    bound += lookahead->least_price_ahead(walk, rules_.limit - bound);
    ticks_ += lookahead->ticks_per_answer();
    if (ranking_ == Ranking::kHalf && bound <= rules_.limit) {
      const Cost behind = lookahead->least_price_behind(walk);
      if (behind == kInfinity) return;
      wasted -= behind;
    }
  }
  if (!is_within_reach(bound, rank_of(bound, wasted))) return;
  shards_[(hash >> 1) >> (63 - shard_bits_)].push_back(
      {label, rank_of(bound, wasted), hash, visited_.data(), safe_until_});
  ticks_ += 15;
  if (++kept_ >= width_ + std::min(width_, kMostSurplus + width_ / 8)) trim();
}

// With ten kinds of label in one unit, the compiler would otherwise give up inlining on the way. Under the
// sanitizers, inlining all that takes it many minutes.
template <class Resource>
#ifdef NDEBUG
[[gnu::flatten]]
#endif
void LabelExtender<Resource>::extend(const LabelShard<State>& shard) {
  for (int group = 0; group < shard.groups(); ++group) {
    visited_ = shard.visited(group);
    gates_.begin(visited_);
    if (rules_.model.circuit().loads().bind()) weigh_load();
    safe_until_ = shard.safe_until[group];
    ++group_;
    pending_count_ = -1;
    for (int first = shard.first[group], end = first; first < shard.first[group + 1]; first = end) {
      while (end < shard.first[group + 1] && shard.labels[end].node == shard.labels[first].node) ++end;
      extend_run(std::span(shard.labels).subspan(first, end - first), shard.offset + first);
    }
    for (const int node : reached_) {
      for (const Label<State>& label : entries_[node].front)
        keep(label, shard.hashes[group] ^ node_hash(node));
      entries_[node].front.clear();
    }
    reached_.clear();
  }
}

template <class Resource>
void LabelExtender<Resource>::trim() {
  if (kept_ <= width_) return;
  const auto key = [](const NewLabel<State>& entry) {
    return std::tuple(entry.rank, entry.label.time, entry.hash + entry.label.node);
  };
  std::vector<std::tuple<Cost, Time, std::uint64_t>> keys;
  keys.reserve(kept_);
  for (const NewLabels<State>& shard : shards_) std::ranges::transform(shard, std::back_inserter(keys), key);
  const auto cut = keys.begin() + static_cast<std::ptrdiff_t>(width_);
  std::ranges::nth_element(keys, cut);
  most_rank_ = std::get<0>(*cut);
  note_dropped(most_rank_);
  ticks_ += 8 * std::ssize(keys);
  for (NewLabels<State>& shard : shards_)
    kept_ -= std::erase_if(shard, [&](const NewLabel<State>& entry) { return key(entry) >= *cut; });
}

template <class Resource>
void LabelExtender<Resource>::sample_ranks(std::size_t stride, std::vector<Cost>& ranks) const {
  for (const NewLabels<State>& shard : shards_) {
    for (std::size_t k = 0; k < shard.size(); k += stride) ranks.push_back(shard[k].rank);
  }
}

template class LabelExtender<CostResource>;
template class LabelExtender<LateResource>;
template class LabelExtender<LatePieceResource>;
template class LabelExtender<MakespanResource>;
template class LabelExtender<DurationResource>;
template class LabelExtender<WithBreak<CostResource>>;
template class LabelExtender<WithBreak<LateResource>>;
template class LabelExtender<WithBreak<LatePieceResource>>;
template class LabelExtender<WithBreak<MakespanResource>>;
template class LabelExtender<WithBreak<DurationResource>>;

}  // namespace tspcp
