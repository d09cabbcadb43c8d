#include "propagators/time/order.h"

#include <numeric>

namespace tspcp {
namespace {

constexpr Time kNever = kInfinity / 4;  // as a least time: there is no path

}  // namespace

Order::Order(Model& model)
    : Propagator(model, "order", kArcsChanged | kTimesChanged | kPositionsChanged | kOrderChanged),
      scratch_(3, model.sink() + 1),
      first_(model.sink() + 1),
      last_(model.sink() + 1),
      by_closing_(model.sink() + 1),
      farthest_(model.sink() + 1) {
  std::iota(by_closing_.begin(), by_closing_.end(), 0);
  model.use_order();
}

// Floyd and Warshall; a path never passes through the depot.
void Order::measure_least_times() {
  const std::size_t width = model_.sink() + 1;
  std::vector<Time> table(width * width, kNever);
  for (const int arc : arcs_.live()) {
    const auto [from, to] = arcs_.ends(arc);
    table[from * width + to] = model_.circuit().travel(from, to);
  }
  for (int via = 1; via < model_.sink(); ++via) {
    if (model_.halted()) return;
    const Time* onward = &table[via * width];
    for (int from = 0; from < model_.sink(); ++from) {
      Time* row = &table[from * width];
      const Time there = row[via];
      if (there == kNever || from == via || model_.precedes(via, from)) continue;
      for (std::size_t to = 0; to < width; ++to) row[to] = std::min(row[to], there + onward[to]);
    }
  }
  for (std::size_t cell = 0; cell < table.size(); ++cell) {
    if (table[cell] < kNever) farthest_[cell / width] = std::max(farthest_[cell / width], table[cell]);
  }
  model_.set_least_times(std::move(table));
  if (model_.proof() != nullptr) model_.proof()->add({.reason = proof::LeastTimes{}, .narrows = true});
  arcs_when_measured_ = arcs_.live().size();
}

ConstBits Order::unordered_with(int node, Bits set) const {
  for (std::size_t w = 0; w < set.size(); ++w)
    set[w] = model_.after(0)[w] & ~(model_.before(node)[w] | model_.after(node)[w]);
  clear_bit(set, node);
  return set;
}

// The earliest start at `to` some time after starting `from` at `start`; kInfinity if too late.
[[gnu::always_inline]] inline Time Order::start_after(int from, Time start, int to) const {
  const Time arrival = start + model_.least_time(from, to);
  return arrival > model_.latest(to) || arrival >= kNever ? kInfinity
                                                          : std::max(arrival, model_.earliest(to));
}

// A third node that fits nowhere if the first comes before the second; kAnyNode if there is none.
int Order::node_without_room(int first, int second) {
  const auto fits = [this](int a, int b, int c) {
    return !model_.precedes(b, a) && !model_.precedes(c, b) &&
           start_after(b, start_after(a, model_.earliest(a), b), c) != kInfinity;
  };
  const auto fits_nowhere = [&](int third) {
    return third != second && !fits(first, second, third) && !fits(third, first, second) &&
           !fits(first, third, second);
  };
  // Any other node that stays open for long enough simply follows the two.
  const ConstBits unordered = unordered_with(first, scratch_[1]);
  const Time surely_reached = start_after(first, model_.earliest(first), second) + farthest_[second];
  for (const int third : by_closing_) {
    if (model_.latest(third) >= surely_reached) break;
    if (has_bit(unordered, third) && fits_nowhere(third)) return third;
  }
  for (std::size_t w = 0; w < unordered.size(); ++w) scratch_[1][w] &= model_.before(second)[w];
  int found = kAnyNode;
  for_each_bit(scratch_[1], [&](int third) {
    if (found == kAnyNode && fits_nowhere(third)) found = third;
  });
  return found;
}

bool Order::order_by_windows() {
  const bool triples =
      model_.depth() == 0 && model_.nodes() <= model_.circuit().thresholds().most_nodes_for_triples;
  if (triples) std::ranges::sort(by_closing_, {}, [this](int node) { return model_.latest(node); });
  bool alive = true;
  proof::Triples used;
  for (int first = 1; alive && first < model_.sink(); ++first) {
    for_each_bit(unordered_with(first, scratch_[0]), [&](int second) {
      if (start_after(first, model_.earliest(first), second) != kInfinity) {
        const int third = triples ? node_without_room(first, second) : kAnyNode;
        if (third == kAnyNode) return;
        if (model_.proof() != nullptr) used.nodes.push_back({first, second, third});
      }
      alive = alive && model_.order(second, first);
    });
  }
  if (!used.nodes.empty()) model_.proof()->add({.reason = std::move(used), .narrows = true});
  return alive;
}

// Nothing comes between the ends of a fixed arc, so any other node is before both or after both.
bool Order::order_by_fixed_arcs() {
  bool alive = true;
  const Bits news = scratch_[0];
  for (const int arc : arcs_.fixed()) {
    const int from = arcs_.ends(arc).from;
    const int to = arcs_.ends(arc).to;
    if (!model_.order(from, to)) return false;
    for (std::size_t w = 0; w < news.size(); ++w) news[w] = model_.before(to)[w] & ~model_.before(from)[w];
    for_each_bit(news, [&](int other) { alive = alive && (other == from || model_.order(other, from)); });
    for (std::size_t w = 0; w < news.size(); ++w) news[w] = model_.after(from)[w] & ~model_.after(to)[w];
    for_each_bit(news, [&](int other) { alive = alive && (other == to || model_.order(to, other)); });
  }
  return alive;
}

bool Order::channel_positions() {
  for (int node = 0; node <= model_.sink(); ++node) {
    first_[node] = model_.first_position(node);
    last_[node] = model_.last_position(node);
  }
  bool alive = true;
  for (int node = 1; alive && node < model_.sink(); ++node) {
    for_each_bit(unordered_with(node, scratch_[0]), [&](int other) {
      if (last_[node] <= first_[other]) alive = alive && model_.order(node, other);
    });
    int first = count_bits(model_.before(node));
    int last = model_.sink() - count_bits(model_.after(node));
    for_each_bit(model_.before(node), [&](int other) { first = std::max(first, first_[other] + 1); });
    for_each_bit(model_.after(node), [&](int other) { last = std::min(last, last_[other] - 1); });
    alive = alive && model_.restrict_positions(node, first, last);
  }
  return alive;
}

bool Order::propagate() {
  if (!posted_) {
    for (const Arc rule : model_.circuit().precedences()) {
      if (!model_.order(rule.from, rule.to)) return false;
    }
    posted_ = model_.depth() == 0;
  }
  if (model_.circuit().timed()) {
    // Measuring takes cubic time, so it is repeated only once three tenths of the arcs have gone.
    const bool outdated = arcs_when_measured_ == 0 || 10 * arcs_.live().size() < 7 * arcs_when_measured_;
    if (model_.depth() == 0 && outdated) measure_least_times();
    if (!order_by_windows()) return false;
  }
  if (!order_by_fixed_arcs() || (model_.has_positions() && !channel_positions())) return false;
  return model_.remove_if(
      arcs_.live(), [this](int arc) { return model_.precedes(arcs_.ends(arc).to, arcs_.ends(arc).from); });
}

}  // namespace tspcp
