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
  visits_[0].starts = Timeline(circuit).first_starts();
  if (circuit.loads().bind()) visits_[0].load = circuit.loads().change(0);
  saved_ = nodes_;
  rewrite(1, std::span(saved_).subspan(1));
}

void Sequence::assign(std::span<const int> nodes) {
  const auto first = std::ranges::mismatch(nodes, nodes_).in1 - nodes.begin();
  auto end = std::ssize(nodes);
  while (end > first && nodes[end - 1] == nodes_[end - 1]) --end;
  if (end > first) rewrite(static_cast<int>(first), nodes.subspan(first, end - first));
}

// Inlined, it leaves out whatever its caller does not read.
[[gnu::always_inline]] inline Sequence::Visit Sequence::step(const Visit& before, int from, int to) const {
  const Timeline line(*circuit_);
  const Leg leg = line.leg(from, to);
  const bool missing = leg.cost == kInfinity;
  const auto [starts, time_warp] = line.advance(before.starts, leg);
  Visit visit{starts, time_warp + (missing ? missing_arc_ : 0), missing ? 0 : leg.cost};
  if (circuit_->goal().charges_lateness) visit.charge = circuit_->late_charge(to, starts.soonest());
  if (const Loads& loads = circuit_->loads(); loads.bind()) {
    visit.load = before.load + loads.change(to);
    visit.time_warp += std::max<Amount>(visit.load - loads.capacity(), 0);
  }
  visit.time_warp = std::min(visit.time_warp, most_time_warp_);
  return visit;
}

void Sequence::rewrite(int first, std::span<const int> nodes) {
  const int end = first + static_cast<int>(nodes.size());
  std::ranges::copy(nodes, nodes_.begin() + first);
  value_.reset();
  first_changed_ = first_changed_ == end_changed_ ? first : std::min(first_changed_, first);
  end_changed_ = std::max(end_changed_, end);
  for (int k = first; k < std::ssize(nodes_); ++k) {
    const Visit old = std::exchange(visits_[k], step(visits_[k - 1], nodes_[k - 1], nodes_[k]));
    positions_[nodes_[k]] = k;
    time_warp_ += visits_[k].time_warp - old.time_warp;
    cost_ += visits_[k].cost - old.cost;
    charges_ += visits_[k].charge - old.charge;
    ++ticks_;
    if (k >= end && visits_[k].starts == old.starts) break;
  }
}

Cost Sequence::value_by_resource(std::span<const int> nodes) const {
  ticks_ += std::ssize(nodes) / 2;
  return value_along(*circuit_, nodes.subspan(1, nodes.size() - 2));
}

// The soonest starts tell the value, unless a later departure may lower it, or a break that is taken sooner.
bool Sequence::visits_tell_value() const {
  const Goal& goal = circuit_->goal();
  return !goal.counts_from_departure && !(goal.charges_lateness && circuit_->rest());
}

Cost Sequence::value() const {
  if (visits_tell_value()) return circuit_->goal().counts_time ? start(circuit_->sink()) : cost_ + charges_;
  if (!value_) value_ = value_by_resource(nodes_);
  return *value_;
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
  Visit visit = visits_[before_];
  Time anew = 0;           // at the positions looked at
  Time rest = time_warp_;  // at all the others
  for (int k = before_ + 1, from = nodes_[before_]; k < std::ssize(nodes_); ++k) {
    const int to = k <= changed ? proposal_[k - before_ - 1] : nodes_[k];
    visit = step(visit, std::exchange(from, to), to);
    anew += visit.time_warp;
    rest -= visits_[k].time_warp;
    ++ticks_;
    if (anew >= limit) return limit;
    if (k <= changed) continue;
    // From here on the order is the old one, and a later start can only add to its time warp.
    const bool no_later = visit.starts.no_later_than(visits_[k].starts);
    const bool no_sooner = visits_[k].starts.no_later_than(visit.starts);
    if ((no_later && (no_sooner || rest == 0)) || (no_sooner && anew + rest >= limit)) return anew + rest;
  }
  return anew + rest;
}

bool Sequence::proposal_raises_value() const {
  const Goal& goal = circuit_->goal();
  if (!visits_tell_value()) {
    proposed_nodes_ = nodes_;
    std::ranges::copy(proposal_, proposed_nodes_.begin() + before_ + 1);
    return value_by_resource(proposed_nodes_) > value();
  }
  const int changed = before_ + static_cast<int>(proposal_.size());
  Cost change = 0;
  Visit visit = visits_[before_];
  for (int k = before_ + 1, from = nodes_[before_]; k < std::ssize(nodes_); ++k) {
    const int to = k <= changed ? proposal_[k - before_ - 1] : nodes_[k];
    visit = step(visit, std::exchange(from, to), to);
    change += visit.cost + visit.charge - visits_[k].cost - visits_[k].charge;
    ++ticks_;
    if (k <= changed) continue;
    // From here on the order is the old one. A later start can only add to its charges and its finish, and an
    // earlier one only take from them.
    if (visit.starts.no_later_than(visits_[k].starts) && (goal.counts_time || change <= 0)) return false;
    if (visits_[k].starts.no_later_than(visit.starts) && !goal.counts_time && change > 0) return true;
  }
  return goal.counts_time ? visit.starts.soonest() > start(circuit_->sink()) : change > 0;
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
