#include "core/search/labels/label_extender.h"

#include <tuple>

#include "core/search/labels/label_goals.h"

namespace tspcp {
namespace {

constexpr int kUrgentNodes = 6;  // whose shortest times from a new label are looked at
// A layer is trimmed once it has twice its width; a wide one sooner, to keep within its memory.
constexpr std::size_t kMostSurplus = 100000;

}  // namespace

template <class Labels>
LabelExtender<Labels>::LabelExtender(const LabelRules& rules, Ranking ranking)
    : rules_(rules),
      ranking_(ranking),
      gates_(rules.completion.tolls, rules.model.sink() + 1, rules.way.forward()),
      entries_(rules.steps.size()),
      pending_(rules.deadlines.size() + 1) {}

template <class Labels>
void LabelExtender<Labels>::begin_layer(int steps, std::size_t width, Cost room, int shard_bits) {
  steps_ = steps;
  width_ = width;
  room_ = room;
  shard_bits_ = shard_bits;
  shards_.assign(std::size_t{1} << shard_bits, {});
  // A layer is seldom much larger than the one before.
  for (NewLabels<Label>& shard : shards_) shard.reserve((kept_ + kept_ / 3) >> shard_bits);
  kept_ = 0;
}

// By each deadline, the walk must have entered every node that closes no later.
template <class Labels>
void LabelExtender<Labels>::list_pending() {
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
  work_ += std::ssize(rules_.deadlines) / 8 + count / 4;
}

template <class Labels>
bool LabelExtender<Labels>::may_enter(int node) {
  Entry& entry = entries_[node];
  if (std::exchange(entry.group, group_) == group_) return entry.may_enter;
  entry.deadline.reset();
  entry.may_enter = has_bit(rules_.model.positions(node), rules_.way.position(steps_)) &&
                    is_subset(rules_.way.required(node), visited_);
  if (entry.may_enter) reached_.push_back(node);
  work_ += 2;
  return entry.may_enter;
}

// The time by which a walk of the group at hand must start at the node, for the sake of the others.
template <class Labels>
Time LabelExtender<Labels>::deadline_of(int node) {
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
template <class Labels>
bool LabelExtender<Labels>::keeps_fixed_edges(int from, int to) const {
  if (to == rules_.way.target()) return true;
  return std::ranges::all_of(rules_.partners[to], [&](int partner) {
    return partner == 0 ? steps_ == 1 || steps_ == rules_.model.sink() - 1
                        : partner == from || !has_bit(visited_, partner);
  });
}

// For a label of at least this bound and rank.
template <class Labels>
bool LabelExtender<Labels>::has_room(Cost bound, Cost rank) {
  if (bound > rules_.limit) return false;
  if (rank > room_) least_dropped_ = std::min(least_dropped_, rank);
  return rank <= room_;
}

template <class Labels>
void LabelExtender<Labels>::offer(const Label& label) {
  std::vector<Label>& front = entries_[label.node].front;
  work_ += 2 + std::ssize(front);
  for (const Label& other : front) {
    if (Labels::dominates(other, label)) return;
  }
  std::erase_if(front, [&](const Label& other) { return Labels::dominates(label, other); });
  front.push_back(label);
}

// The labels of a run have the same set and the same node, so they pay the same tolls.
template <class Labels>
void LabelExtender<Labels>::extend_run(std::span<const Label> run, int first_number) {
  const bool prices_add_up = rules_.completion.lookahead == nullptr;
  Cost least_bound = kInfinity;
  Cost least_rank = 2 * kInfinity;
  for (const Label& label : run) {
    least_bound = std::min(least_bound, label.eager);
    least_rank = std::min(least_rank, rank_of(label.eager, label.lazy));
  }
  for (const LabelRules::Step& step : rules_.steps[run[0].node]) {
    ++work_;
    if (has_bit(visited_, step.to)) continue;
    Charge charge{step.price, step.price};
    const auto may_have_room = [&] {
      return !prices_add_up ||
             has_room(least_bound + charge.eager, least_rank + rank_of(charge.eager, charge.lazy));
    };
    if (!may_have_room()) break;
    if (entries_[step.to].group == group_ && !entries_[step.to].may_enter) continue;
    const Cost enough = prices_add_up ? room_ - least_rank - rank_of(0, charge.lazy) : kInfinity;
    charge = gates_.add_tolls(run[0].node, step.to, enough, charge);
    work_ += 2;
    if (!may_have_room()) continue;
    if (!may_enter(step.to) || !keeps_fixed_edges(run[0].node, step.to)) continue;
    for (int k = 0; k < std::ssize(run); ++k) {
      const Label& label = run[k];
      if (label.time + step.travel > rules_.way.closes(step.to)) continue;
      const Cost repeated = gates_.waived_amount(label.used_waivers & charge.waivers);
      Label arrived = label;
      arrived.time += step.travel;
      arrived.cost += Labels::cost_of(step);
      arrived.eager += charge.eager + repeated;
      arrived.lazy += charge.lazy + repeated;
      arrived.used_waivers |= charge.waivers;
      arrived.node = step.to;
      arrived.parent = first_number + k;
      work_ += Labels::kWorkPerArrival;
      Labels::arrive(rules_, label.node, arrived, [&](Label next, Cost surcharge) {
        next.eager += surcharge << rules_.completion.shift;
        next.lazy += surcharge << rules_.completion.shift;
        if (prices_add_up && !has_room(next.eager, rank_of(next.eager, next.lazy))) return;
        if (Labels::last_start(next) > safe_until_) {
          const Time deadline = deadline_of(step.to);
          if (next.time > deadline) return;
          Labels::keep_deadline(next, deadline);
        }
        offer(next);
      });
    }
  }
}

template <class Labels>
void LabelExtender<Labels>::keep(const Label& label, std::uint64_t hash) {
  Cost bound = label.eager;
  Cost wasted = label.lazy;
  if (const Lookahead* lookahead = rules_.completion.lookahead) {
    const Lookahead::Walk walk{rules_.way.forward(),  visited_, label.node, steps_, label.time, label.lazy,
                               Labels::ramp_of(label)};
    bound += lookahead->least_price_ahead(walk, rules_.limit - bound);
    work_ += lookahead->work_per_answer();
    if (ranking_ == Ranking::kHalf && bound <= rules_.limit) {
      const Cost behind = lookahead->least_price_behind(walk);
      if (behind == kInfinity) return;
      wasted -= behind;
    }
  }
  if (!has_room(bound, rank_of(bound, wasted))) return;
  shards_[(hash >> 1) >> (63 - shard_bits_)].push_back(
      {label, rank_of(bound, wasted), hash, visited_.data(), safe_until_});
  work_ += 15;
  if (++kept_ >= width_ + std::min(width_, kMostSurplus + width_ / 8)) trim();
}

// With five kinds of label in one unit, the compiler would otherwise give up inlining on the way.
template <class Labels>
[[gnu::flatten]] void LabelExtender<Labels>::extend(const LabelShard<Label>& shard) {
  for (int group = 0; group < shard.groups(); ++group) {
    visited_ = shard.visited(group);
    gates_.begin(visited_);
    safe_until_ = shard.safe_until[group];
    ++group_;
    pending_count_ = -1;
    for (int first = shard.first[group], end = first; first < shard.first[group + 1]; first = end) {
      while (end < shard.first[group + 1] && shard.labels[end].node == shard.labels[first].node) ++end;
      extend_run(std::span(shard.labels).subspan(first, end - first), shard.offset + first);
    }
    for (const int node : reached_) {
      for (const Label& label : entries_[node].front) keep(label, shard.hashes[group] ^ node_hash(node));
      entries_[node].front.clear();
    }
    reached_.clear();
  }
}

template <class Labels>
void LabelExtender<Labels>::trim() {
  if (kept_ <= width_) return;
  const auto key = [](const NewLabel<Label>& entry) {
    return std::tuple(entry.rank, entry.label.time, entry.hash + entry.label.node);
  };
  std::vector<std::tuple<Cost, Time, std::uint64_t>> keys;
  keys.reserve(kept_);
  for (const NewLabels<Label>& shard : shards_) std::ranges::transform(shard, std::back_inserter(keys), key);
  const auto cut = keys.begin() + static_cast<std::ptrdiff_t>(width_);
  std::ranges::nth_element(keys, cut);
  room_ = std::get<0>(*cut);
  least_dropped_ = std::min(least_dropped_, room_);
  work_ += 8 * std::ssize(keys);
  for (NewLabels<Label>& shard : shards_)
    kept_ -= std::erase_if(shard, [&](const NewLabel<Label>& entry) { return key(entry) >= *cut; });
}

template <class Labels>
void LabelExtender<Labels>::sample_ranks(std::size_t stride, std::vector<Cost>& ranks) const {
  for (const NewLabels<Label>& shard : shards_) {
    for (std::size_t k = 0; k < shard.size(); k += stride) ranks.push_back(shard[k].rank);
  }
}

template class LabelExtender<CostLabels>;
template class LabelExtender<LateLabels>;
template class LabelExtender<LatePieceLabels>;
template class LabelExtender<MakespanLabels>;
template class LabelExtender<DurationLabels>;

}  // namespace tspcp
