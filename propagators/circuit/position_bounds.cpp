#include "propagators/circuit/position_bounds.h"

#include <algorithm>
#include <numeric>

namespace tspcp {
namespace {

constexpr int kEndOfList = -1;
constexpr int kNotFiled = -2;

}  // namespace

PositionBounds::PositionBounds(Model& model)
    : Propagator(model, "pos", kArcsChanged | kPositionsChanged),
      low_(model.sink() + 1),
      high_(model.sink() + 1),
      first_filed_(model.sink() + 1),
      next_filed_(model.sink() + 1),
      next_free_(model.sink() + 2),
      next_outside_hall_(model.sink() + 2),
      taken_from_(model.sink() + 2) {
  model.use_positions();
  order_.reserve(model.sink() + 1);
}

std::span<const Link> PositionBounds::onward(int node) const {
  if (node == (from_sink_ ? 0 : model_.sink())) return {};
  return from_sink_ ? arcs_.pred(node) : arcs_.next(node);
}

void PositionBounds::file_under(int position, int node) {
  next_filed_[node] = std::exchange(first_filed_[position], node);
}

// Raises each lower bound to the step at which the search reaches the node. A node that is reached before its
// first position is expanded only at that position. False if some node is never reached.
bool PositionBounds::search_breadth_first() {
  std::ranges::fill(first_filed_, kEndOfList);
  std::ranges::fill(next_filed_, kNotFiled);
  order_.clear();
  file_under(0, from_sink_ ? model_.sink() : 0);
  for (int position = 0; position <= model_.sink(); ++position) {
    for (int node = first_filed_[position]; node != kEndOfList; node = next_filed_[node]) {
      order_.push_back(node);
      for (const Link link : onward(node)) {
        const int next = link.node;
        if (next_filed_[next] != kNotFiled || position >= high_[next]) continue;
        low_[next] = std::max(low_[next], position + 1);
        file_under(low_[next], next);
      }
    }
  }
  return order_.size() == low_.size();
}

// A node is at most one place before its earliest successor. Going against the order of the search
// carries that along a whole chain at once.
void PositionBounds::follow_successors() {
  for (int k = model_.sink(); k >= 0; --k) {
    const int node = order_[k];
    int earliest = model_.sink() + 1;
    for (const Link link : onward(node)) earliest = std::min(earliest, low_[link.node]);
    low_[node] = std::max(low_[node], earliest - 1);
  }
}

// By rising upper bound, each node takes the first free position that it may have. When a run of
// taken positions reaches that upper bound, the nodes in the run can go nowhere else.
bool PositionBounds::skip_hall_intervals() {
  std::ranges::sort(order_, {}, [this](int node) { return high_[node]; });
  next_free_.reset(model_.sink() + 2);
  next_outside_hall_.reset(model_.sink() + 2);
  std::iota(taken_from_.begin(), taken_from_.end(), 0);
  for (const int node : order_) {
    const int taken = next_free_.find(low_[node]);
    if (taken > high_[node]) return false;
    low_[node] = next_outside_hall_.find(low_[node]);
    next_free_.unite(taken, taken + 1);
    const int end = next_free_.find(taken);
    taken_from_[end] = taken_from_[taken];
    if (end <= high_[node]) continue;
    for (int k = next_outside_hall_.find(taken_from_[end]); k < end; k = next_outside_hall_.find(k)) {
      next_outside_hall_.unite(k, k + 1);
    }
  }
  return true;
}

bool PositionBounds::sweep(bool from_sink) {
  from_sink_ = from_sink;
  const int last = model_.sink();
  for (int node = 0; node <= last; ++node) {
    low_[node] = from_sink ? last - model_.last_position(node) : model_.first_position(node);
    high_[node] = from_sink ? last - model_.first_position(node) : model_.last_position(node);
  }
  if (!search_breadth_first()) return false;
  follow_successors();
  if (!skip_hall_intervals()) return false;
  for (int node = 0; node <= last; ++node) {
    const auto out_of_step = [&](Link link) {
      return low_[node] + 1 > high_[link.node] || high_[node] + 1 < low_[link.node];
    };
    if (!model_.remove_if(onward(node), out_of_step)) return false;
    const int low = low_[node];
    if (!model_.restrict_positions(node, from_sink ? 0 : low, from_sink ? last - low : last)) return false;
  }
  return true;
}

bool PositionBounds::propagate() {
  for (std::int64_t seen = -1; seen != model_.changes() && !model_.halted();) {
    seen = model_.changes();
    if (!sweep(false) || !sweep(true)) return false;
  }
  return true;
}

}  // namespace tspcp
