#include "propagators/circuit/position_channel.h"

#include <numeric>

namespace tspcp {
namespace {

// A call ends after so many passes, even short of its fixpoint. Each further one costs as much as the first,
// and finds only what the earlier ones have made visible.
constexpr int kMostPasses = 3;

void shift_up(Bits set) {
  for (std::size_t w = set.size(); w-- > 0;) set[w] = set[w] << 1 | (w > 0 ? set[w - 1] >> 63 : 0);
}

void shift_down(Bits set) {
  for (std::size_t w = 0; w < set.size(); ++w)
    set[w] = set[w] >> 1 | (w + 1 < set.size() ? set[w + 1] << 63 : 0);
}

}  // namespace

PositionChannel::PositionChannel(Model& model)
    : Propagator(model, "position-channel", kArcsChanged | kPositionsChanged),
      by_position_(model.sink() + 1),
      first_(model.sink() + 1),
      scratch_(3, model.sink() + 1) {
  model.use_positions();
  std::iota(by_position_.begin(), by_position_.end(), 0);
}

bool PositionChannel::follow_predecessors(int node) {
  if (node == 0) return true;
  const Bits allowed = scratch_[0];
  std::ranges::fill(allowed, 0);
  for (const Link link : arcs_.pred(node)) add_bits(allowed, model_.positions(link.node));
  shift_up(allowed);
  return model_.keep_positions(node, allowed);
}

bool PositionChannel::follow_successors(int node) {
  if (node == model_.sink()) return true;
  const Bits allowed = scratch_[0];
  std::ranges::fill(allowed, 0);
  for (const Link link : arcs_.next(node)) add_bits(allowed, model_.positions(arcs_.head(link)));
  shift_down(allowed);
  if (!model_.keep_positions(node, allowed)) return false;
  std::ranges::copy(model_.positions(node), allowed.begin());
  shift_up(allowed);
  return model_.remove_if(
      arcs_.next(node), [&](Link link) { return !intersects(allowed, model_.positions(arcs_.head(link))); });
}

// If a node has only one position left, the others lose it. If only one node can take a position, it gets it.
bool PositionChannel::keep_distinct() {
  const Bits once = scratch_[0];
  const Bits twice = scratch_[1];
  const Bits free = scratch_[2];
  std::ranges::fill(once, 0);
  std::ranges::fill(twice, 0);
  std::ranges::fill(free, ~Word{0});
  for (int node = 0; node <= model_.sink(); ++node) {
    const ConstBits own = model_.positions(node);
    for (std::size_t w = 0; w < own.size(); ++w) {
      twice[w] |= once[w] & own[w];
      once[w] |= own[w];
    }
    if (first_bit(own) != last_bit(own)) continue;
    if (!has_bit(free, first_bit(own))) return false;
    clear_bit(free, first_bit(own));
  }
  if (count_bits(once) <= model_.sink()) return false;
  toggle_bits(once, twice);
  for (int node = 1; node < model_.sink(); ++node) {
    const ConstBits own = model_.positions(node);
    if (first_bit(own) == last_bit(own)) continue;
    for (std::size_t w = 0; w < own.size(); ++w) twice[w] = own[w] & once[w];
    const int claimed = count_bits(twice);
    if (claimed > 1 || !model_.keep_positions(node, claimed == 1 ? twice : free)) return false;
  }
  return true;
}

bool PositionChannel::propagate() {
  // Going along the tour carries a change far in one pass.
  for (int node = 0; node <= model_.sink(); ++node) first_[node] = model_.first_position(node);
  std::ranges::sort(by_position_, {}, [this](int node) { return std::pair(first_[node], node); });
  std::int64_t changes = -1;
  for (int pass = 0; pass < kMostPasses && changes != model_.changes(); ++pass) {
    changes = model_.changes();
    for (const int node : by_position_) {
      if (model_.halted()) return true;
      if (!follow_predecessors(node)) return false;
    }
    for (auto node = by_position_.rbegin(); node != by_position_.rend(); ++node) {
      if (model_.halted()) return true;
      if (!follow_successors(*node)) return false;
    }
    if (!keep_distinct()) return false;
  }
  return true;
}

}  // namespace tspcp
