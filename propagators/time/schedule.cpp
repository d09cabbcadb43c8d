#include "propagators/time/schedule.h"

namespace tspcp {
namespace {

constexpr Time kUnreached = 2 * kInfinity;

}  // namespace

Schedule::Schedule(Model& model)
    : Propagator(model, "schedule", kArcsChanged | kTimesChanged | kOrderChanged),
      heap_(model.sink() + 1),
      by_arc_(model.sink() + 1),
      by_order_(model.sink() + 1),
      waiting_for_(model.sink() + 1) {
  model.use_order();
}

// Backwards, times are negated, so that the latest start is again the smallest key.
template <bool kForward>
bool Schedule::sweep() {
  const Circuit& circuit = model_.circuit();
  const int source = kForward ? 0 : model_.sink();
  const int target = model_.sink() - source;
  const auto bound = [this](int node) { return kForward ? model_.earliest(node) : -model_.latest(node); };
  const auto queue = [this](int node) {
    if (waiting_for_[node] == 0 && by_arc_[node] != kUnreached)
      heap_.push(node, std::max(by_arc_[node], by_order_[node]));
  };
  for (int node = 0; node <= model_.sink(); ++node) {
    by_arc_[node] = kUnreached;
    by_order_[node] = bound(node);
    waiting_for_[node] = count_bits(kForward ? model_.before(node) : model_.after(node));
  }
  heap_.clear();
  heap_.push(source, bound(source));
  while (!heap_.empty()) {
    const Time key = heap_.top_key();
    const int node = heap_.pop();
    waiting_for_[node] = -1;
    if (!(kForward ? model_.raise_earliest(node, key) : model_.lower_latest(node, -key))) return false;
    if (node == target) return true;
    const Time start = bound(node);
    for (const Link link : kForward ? arcs_.next(node) : arcs_.pred(node)) {
      const Time arrival =
          start + (kForward ? circuit.travel(node, link.node) : circuit.travel(link.node, node));
      if (arrival >= by_arc_[link.node]) continue;
      by_arc_[link.node] = arrival;
      queue(link.node);
    }
    for_each_bit(kForward ? model_.after(node) : model_.before(node), [&](int other) {
      const Time apart = kForward ? model_.least_time(node, other) : model_.least_time(other, node);
      by_order_[other] = std::max(by_order_[other], start + apart);
      if (--waiting_for_[other] == 0) queue(other);
    });
  }
  return false;  // the target waits for every node, and one of them cannot be reached
}

bool Schedule::propagate() {
  const Circuit& circuit = model_.circuit();
  if (!sweep<true>() || !sweep<false>()) return false;
  return model_.remove_if(arcs_.live(), [&](int arc) {
    const auto [from, to] = arcs_.ends(arc);
    return model_.earliest(from) + circuit.travel(from, to) > model_.latest(to);
  });
}

}  // namespace tspcp
