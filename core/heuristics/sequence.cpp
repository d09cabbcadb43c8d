#include "core/heuristics/sequence.h"

#include <algorithm>
#include <tuple>
#include <utility>

#include "core/graph/node_heap.h"
#include "core/problem/schedule/resource.h"

namespace tspcp {

Sequence::Sequence(const Circuit& circuit, const Tour& preferred)
    : circuit_(&circuit),
      precedences_(circuit),
      most_time_warp_(kInfinity / 2 / circuit.size()),
      positions_(circuit.size() + 1),
      visits_(circuit.size() + 1) {
  const int n = circuit.size();
  for (int k = 0; k < std::ssize(preferred); ++k) positions_[preferred[k]] = k;
  NodeHeap<std::tuple<Time, Time, int>> ready(n);
  const auto release = [&](int node) {
    const Window span = circuit.timed() ? circuit.span(node) : Window{};
    if (span.close < kInfinity) missing_arc_ = std::max(missing_arc_, span.close);
    ready.push(node, {circuit.timed() ? circuit.due(node) : span.close, span.open, positions_[node]});
  };
  std::vector<std::size_t> waiting(n);
  for (int node = 1; node < n; ++node) {
    waiting[node] = precedences_.earlier(node).size();
    if (waiting[node] == 0) release(node);
  }
  for (nodes_ = {0}; !ready.empty();) {
    nodes_.push_back(ready.pop());
    for (const int follower : precedences_.later(nodes_.back())) {
      if (--waiting[follower] == 0) release(follower);
    }
  }
  nodes_.push_back(n);
  if (!exists()) return;
  precedences_.close(nodes_);
  if (circuit.timed()) visits_[0].start = circuit.span(0).open;
  saved_ = nodes_;
  rewrite(1, std::span(saved_).subspan(1));
}

void Sequence::assign(std::span<const int> nodes) {
  const auto first = std::ranges::mismatch(nodes, nodes_).in1 - nodes.begin();
  auto end = std::ssize(nodes);
  while (end > first && nodes[end - 1] == nodes_[end - 1]) --end;
  if (end > first) rewrite(static_cast<int>(first), nodes.subspan(first, end - first));
}

Sequence::Visit Sequence::step(Time start, int from, int to) const {
  const Timeline line(*circuit_);
  const Leg leg = line.leg(from, to);
  const bool missing = leg.cost == kInfinity;
  const Time arrival = std::min(start + leg.travel, line.closes(to));
  Visit visit{line.start(to, arrival), start + leg.travel - arrival + (missing ? missing_arc_ : 0),
              missing ? 0 : leg.cost};
  if (circuit_->goal().charges_lateness) visit.charge = circuit_->late_charge(to, visit.start);
  visit.time_warp = std::min(visit.time_warp, most_time_warp_);
  return visit;
}

void Sequence::rewrite(int first, std::span<const int> nodes) {
  const int end = first + static_cast<int>(nodes.size());
  std::ranges::copy(nodes, nodes_.begin() + first);
  duration_.reset();
  first_changed_ = first_changed_ == end_changed_ ? first : std::min(first_changed_, first);
  end_changed_ = std::max(end_changed_, end);
  for (int k = first; k < std::ssize(nodes_); ++k) {
    const Visit old = std::exchange(visits_[k], step(visits_[k - 1].start, nodes_[k - 1], nodes_[k]));
    positions_[nodes_[k]] = k;
    time_warp_ += visits_[k].time_warp - old.time_warp;
    cost_ += visits_[k].cost - old.cost;
    charges_ += visits_[k].charge - old.charge;
    ++ticks_;
    if (k >= end && visits_[k].start == old.start) break;
  }
}

Cost Sequence::duration_of(std::span<const int> nodes) const {
  ticks_ += std::ssize(nodes) / 2;
  return value_along(*circuit_, nodes.subspan(1, nodes.size() - 2));
}

// Where the tour leaves as early as it can, its visits tell the value. The choice of a departure takes
// another look at the nodes.
Cost Sequence::value() const {
  const Goal& goal = circuit_->goal();
  if (!goal.counts_from_departure) return goal.counts_time ? visits_.back().start : cost_ + charges_;
  if (!duration_) duration_ = duration_of(nodes_);
  return *duration_;
}

void Sequence::checkpoint() {
  std::copy(nodes_.begin() + first_changed_, nodes_.begin() + end_changed_, saved_.begin() + first_changed_);
  first_changed_ = end_changed_ = 0;
}

void Sequence::roll_back() {
  if (first_changed_ == end_changed_) return;
  rewrite(first_changed_, std::span(saved_).subspan(first_changed_, end_changed_ - first_changed_));
  first_changed_ = end_changed_ = 0;
}

bool Sequence::follows_one_of(int node, int first, int last) const {
  ++ticks_;
  return std::ranges::any_of(precedences_.earlier(node), [&](int earlier) {
    return positions_[earlier] >= first && positions_[earlier] <= last;
  });
}

bool Sequence::propose_swap(int before, int middle, int last) {
  for (int k = middle + 1; k <= last && !circuit_->precedences().empty(); ++k) {
    if (follows_one_of(nodes_[k], before + 1, middle)) return false;
  }
  before_ = before;
  proposal_.assign(&nodes_[middle + 1], &nodes_[last + 1]);
  proposal_.insert(proposal_.end(), &nodes_[before + 1], &nodes_[middle + 1]);
  return true;
}

bool Sequence::propose_reversal(int before, int last) {
  before_ = before;
  proposal_.clear();
  for (int k = last; k > before; --k) {
    if (follows_one_of(nodes_[k], before + 1, last)) return false;
    proposal_.push_back(nodes_[k]);
  }
  return true;
}

Time Sequence::proposed_time_warp(Time limit) const {
  const int changed = before_ + static_cast<int>(proposal_.size());
  Time start = visits_[before_].start;
  Time anew = 0;           // at the positions looked at
  Time rest = time_warp_;  // at all the others
  for (int k = before_ + 1, from = nodes_[before_]; k < std::ssize(nodes_); ++k) {
    const int to = k <= changed ? proposal_[k - before_ - 1] : nodes_[k];
    const Visit visit = step(start, std::exchange(from, to), to);
    start = visit.start;
    anew += visit.time_warp;
    rest -= visits_[k].time_warp;
    ++ticks_;
    if (anew >= limit) return limit;
    if (k <= changed) continue;
    // From here on the order is the old one, and a later start can only add to its time warp.
    const Time delay = start - visits_[k].start;
    if (delay == 0 || (delay < 0 && rest == 0) || (delay > 0 && anew + rest >= limit)) return anew + rest;
  }
  return anew + rest;
}

bool Sequence::proposal_raises_value() const {
  const Goal& goal = circuit_->goal();
  if (goal.counts_from_departure) {
    proposed_nodes_ = nodes_;
    std::ranges::copy(proposal_, proposed_nodes_.begin() + before_ + 1);
    return duration_of(proposed_nodes_) > value();
  }
  const int changed = before_ + static_cast<int>(proposal_.size());
  Cost change = 0;
  Time start = visits_[before_].start;
  for (int k = before_ + 1, from = nodes_[before_]; k < std::ssize(nodes_); ++k) {
    const int to = k <= changed ? proposal_[k - before_ - 1] : nodes_[k];
    const Visit visit = step(start, std::exchange(from, to), to);
    start = visit.start;
    change += visit.cost + visit.charge - visits_[k].cost - visits_[k].charge;
    ++ticks_;
    if (k <= changed) continue;
    // From here on the order is the old one. A later start can only add to its charges and its finish, and an
    // earlier one only take from them.
    const Time delay = start - visits_[k].start;
    if (delay == 0) return !goal.counts_time && change > 0;
    if (delay < 0 && (goal.counts_time || change <= 0)) return false;
    if (delay > 0 && !goal.counts_time && change > 0) return true;
  }
  return goal.counts_time ? start > visits_.back().start : change > 0;
}

Cost Sequence::proposed_cost_change() const {
  const int after = before_ + static_cast<int>(proposal_.size()) + 1;
  Cost change = 0;
  for (int k = before_ + 1, from = nodes_[before_]; k <= after; ++k) {
    const int to = k < after ? proposal_[k - before_ - 1] : nodes_[k];
    const Cost cost = circuit_->cost(std::exchange(from, to), to);
    change += (cost == kInfinity ? 0 : cost) - visits_[k].cost;
  }
  return change;
}

}  // namespace tspcp
