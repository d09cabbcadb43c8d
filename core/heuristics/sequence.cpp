#include "core/heuristics/sequence.h"

#include <algorithm>
#include <utility>

#include "core/graph/bits.h"
#include "core/graph/node_heap.h"

namespace tspcp {
namespace {

constexpr int kMostNodesToReduce = 10000;

}  // namespace

Sequence::Sequence(const Circuit& circuit)
    : circuit_(&circuit),
      missing_arc_(1),
      required_(circuit.size() + 1),
      positions_(circuit.size() + 1),
      visits_(circuit.size() + 1) {
  const int n = circuit.size();
  std::vector<std::vector<int>> followers(n);
  std::vector<int> waiting(n);
  for (const Arc rule : circuit.precedences()) {
    required_[rule.to].push_back(rule.from);
    followers[rule.from].push_back(rule.to);
    ++waiting[rule.to];
  }
  NodeHeap<std::pair<Time, Time>> ready(n);
  const auto release = [&](int node) {
    const Window span = circuit.timed() ? circuit.span(node) : Window{};
    if (span.close < kInfinity) missing_arc_ = std::max(missing_arc_, std::min(span.close, kMaxTotal / n));
    ready.push(node, {span.close, span.open});
  };
  for (int node = 1; node < n; ++node) {
    if (waiting[node] == 0) release(node);
  }
  for (nodes_ = {0}; !ready.empty();) {
    nodes_.push_back(ready.pop());
    for (const int follower : followers[nodes_.back()]) {
      if (--waiting[follower] == 0) release(follower);
    }
  }
  nodes_.push_back(n);
  if (!exists()) return;
  if (circuit.timed()) visits_[0].start = circuit.span(0).open;
  reschedule(1);
  if (circuit.precedences().empty() || n > kMostNodesToReduce) return;

  BitMatrix implied(n + 1, n);
  for (const int node : nodes_) {
    for (const int earlier : required_[node]) add_bits(implied[node], implied[earlier]);
    std::erase_if(required_[node], [&](int earlier) { return has_bit(implied[node], earlier); });
    for (const int earlier : required_[node]) set_bit(implied[node], earlier);
  }
}

void Sequence::assign(const Tour& tour) {
  std::ranges::copy(tour, nodes_.begin());
  reschedule(1);
}

Sequence::Visit Sequence::step(const Visit& visit, int from, int to) const {
  const Cost cost = circuit_->cost(from, to);
  const bool missing = cost == kInfinity;
  Visit next{visit.start, visit.lateness + (missing ? missing_arc_ : 0), visit.cost + (missing ? 0 : cost)};
  if (!circuit_->timed()) return next;
  const Time arrival = visit.start + (missing ? 0 : circuit_->travel(from, to));
  next.start = std::min(circuit_->first_start(to, arrival), circuit_->span(to).close);
  next.lateness = std::min(next.lateness + std::max<Time>(arrival - next.start, 0), kInfinity);
  return next;
}

void Sequence::reschedule(int first) {
  for (int k = first; k < static_cast<int>(nodes_.size()); ++k) {
    positions_[nodes_[k]] = k;
    visits_[k] = step(visits_[k - 1], nodes_[k - 1], nodes_[k]);
  }
}

bool Sequence::follows_one_of(int node, int first, int last) const {
  return std::ranges::any_of(required_[node], [&](int earlier) {
    return positions_[earlier] >= first && positions_[earlier] <= last;
  });
}

bool Sequence::propose_swap(int before, int middle, int last) {
  for (int k = middle + 1; k <= last; ++k) {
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

Time Sequence::proposed_lateness(Time limit, bool hold_makespan) const {
  const int changed = before_ + static_cast<int>(proposal_.size());
  Visit visit = visits_[before_];
  int from = nodes_[before_];
  for (int k = before_ + 1; k < static_cast<int>(nodes_.size()); ++k) {
    const int to = k <= changed ? proposal_[k - before_ - 1] : nodes_[k];
    visit = step(visit, from, to);
    from = to;
    if (visit.lateness >= limit) return limit;
    if (k <= changed) continue;
    // From here on the old schedule holds, or one that is no later and was never late.
    const Time rest = lateness() - visits_[k].lateness;
    if (visit.start == visits_[k].start || (visit.start < visits_[k].start && rest == 0))
      return visit.lateness + rest;
  }
  return visit.lateness + (hold_makespan ? std::max<Time>(visit.start - visits_.back().start, 0) : 0);
}

// Only for a proposal without missing arcs.
Cost Sequence::proposed_cost_change() const {
  const int after = before_ + static_cast<int>(proposal_.size()) + 1;
  Cost cost = circuit_->cost(proposal_.back(), nodes_[after]);
  for (int from = nodes_[before_]; const int to : proposal_)
    cost += circuit_->cost(std::exchange(from, to), to);
  return cost - (visits_[after].cost - visits_[before_].cost);
}

void Sequence::accept() {
  std::ranges::copy(proposal_, nodes_.begin() + before_ + 1);
  reschedule(before_ + 1);
}

}  // namespace tspcp
