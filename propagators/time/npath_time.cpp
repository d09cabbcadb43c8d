#include "propagators/time/npath_time.h"

#include <algorithm>

namespace tspcp {

void NpathTime::BestTwo::offer(Time time, int by) {
  second = std::min(second, std::max(time, best));
  if (time >= best) return;
  best = time;
  neighbour = by;
}

NpathTime::NpathTime(Model& model)
    : Propagator(model, "npath-time", kArcsChanged | kPositionsChanged | kTimesChanged),
      width_(model.sink() + 1),
      from_depot_(static_cast<std::size_t>(width_) * width_),
      from_sink_(2 * width_),
      starts_(width_) {
  model.use_positions();
}

Time NpathTime::wait_forwards(int node, Time arrival) const {
  if (arrival > model_.latest(node)) return kInfinity;
  return model_.circuit().first_start(node, std::max(arrival, model_.earliest(node)));
}

Time NpathTime::wait_backwards(int node, Time arrival) const {
  if (-arrival < model_.earliest(node)) return kInfinity;
  return -model_.circuit().last_start(node, std::min(-arrival, model_.latest(node)));
}

NpathTime::BestTwo NpathTime::walk_forwards(int position, int node) {
  if (node == 0) return {model_.earliest(node)};
  BestTwo walks;
  for (const Link link : arcs_.pred(node)) {
    if (!has_bit(model_.positions(link.node), position - 1)) continue;
    walks.offer(from_depot(position - 1, link.node).avoiding(node) + model_.circuit().travel(link.node, node),
                link.node);
  }
  return {wait_forwards(node, walks.best), wait_forwards(node, walks.second), walks.neighbour};
}

NpathTime::BestTwo NpathTime::walk_backwards(int position, int node) {
  if (node == model_.sink()) return {-model_.latest(node)};
  BestTwo walks;
  for (const Link link : arcs_.next(node)) {
    if (!has_bit(model_.positions(link.node), position + 1)) continue;
    walks.offer(from_sink(position + 1, link.node).avoiding(node) + model_.circuit().travel(node, link.node),
                link.node);
  }
  return {wait_backwards(node, walks.best), wait_backwards(node, walks.second), walks.neighbour};
}

bool NpathTime::settle_forwards(int position) {
  for (int node = 0; node < width_; ++node) {
    if (!has_bit(model_.positions(node), position)) continue;
    from_depot(position, node) = walk_forwards(position, node);
    if (from_depot(position, node).best == kInfinity && !model_.remove_position(node, position)) return false;
  }
  return true;
}

bool NpathTime::settle_backwards(int position) {
  for (int node = 0; node < width_; ++node) {
    if (!has_bit(model_.positions(node), position)) continue;
    const BestTwo& early = from_depot(position, node);
    const BestTwo& late = from_sink(position, node) = walk_backwards(position, node);
    // The two walks must meet the node by different neighbours.
    const auto meet = [](Time start, Time negated_limit) {
      return start < kInfinity && start <= -negated_limit;
    };
    if (meet(early.best, late.avoiding(early.neighbour)) || meet(early.avoiding(late.neighbour), late.best)) {
      starts_[node] = {std::min(starts_[node].open, early.best), std::max(starts_[node].close, -late.best)};
    } else if (!model_.remove_position(node, position)) {
      return false;
    }
  }
  return true;
}

bool NpathTime::propagate() {
  for (int position = 0; position < width_; ++position) {
    if (model_.halted()) return true;
    if (!settle_forwards(position)) return false;
  }
  std::ranges::fill(starts_, Window{kInfinity, -kInfinity});
  for (int position = width_ - 1; position >= 0; --position) {
    if (model_.halted()) return true;
    if (!settle_backwards(position)) return false;
  }
  for (int node = 0; node < width_; ++node) {
    if (!model_.raise_earliest(node, starts_[node].open) || !model_.lower_latest(node, starts_[node].close))
      return false;
  }
  return true;
}

}  // namespace tspcp
