#include "core/engine/model.h"

#include <cassert>

namespace tspcp {
namespace {

// The bits of word `w` whose numbers are below `limit`.
Word bits_below(int w, int limit) {
  const int count = limit - 64 * w;
  return count <= 0 ? 0 : count >= 64 ? ~Word{0} : bit_in_word(count) - 1;
}

}  // namespace

Model::Model(const Circuit& circuit, const std::vector<Arc>& arcs, Incumbent& incumbent, const Halt& halt)
    : circuit_(circuit),
      incumbent_(incumbent),
      halt_(halt),
      arcs_(circuit, arcs, halt),
      spans_(circuit.spans().begin(), circuit.spans().end()) {}

bool Model::remove(int arc) {
  if (!arcs_.is_open(arc)) return !arcs_.is_fixed(arc);
  arcs_.remove(arc);
  note(kArcsChanged);
  return true;
}

bool Model::enforce(int arc) {
  if (!arcs_.is_open(arc)) return arcs_.is_fixed(arc);
  for (const int port : arcs_.ports_of(arc)) {
    if (arcs_.is_settled(port)) return false;
  }
  arcs_.fix(arc);
  note(kArcsChanged);
  return true;
}

void Model::assume(std::shared_ptr<const Crossing> crossing) {
  crossings_.resize(crossing_count_);
  crossings_.push_back(std::move(crossing));
  trail_.set(crossing_count_, crossing_count_ + 1);
  note(kCrossingAssumed, 0);
}

void Model::use_positions() {
  if (has_positions()) return;
  positions_.reset(sink() + 1, sink() + 1);
  set_bit(positions_[0], 0);
  set_bit(positions_[sink()], sink());
  for (int node = 1; node < sink(); ++node) {
    for (int w = 0; w < positions_.words(); ++w)
      positions_[node][w] = bits_below(w, sink()) & ~bits_below(w, 1);
  }
}

void Model::keep_word(Word& word, Word allowed) {
  if ((word & ~allowed) == 0) return;
  note(kPositionsChanged, std::popcount(word & ~allowed));
  trail_.set(word, word & allowed);
}

bool Model::remove_position(int node, int position) {
  keep_word(positions_[node][position >> 6], ~bit_in_word(position));
  return first_position(node) >= 0;
}

bool Model::restrict_positions(int node, int first, int last) {
  for (int w = 0; w < positions_.words(); ++w)
    keep_word(positions_[node][w], bits_below(w, last + 1) & ~bits_below(w, first));
  return first_position(node) >= 0;
}

bool Model::keep_positions(int node, ConstBits allowed) {
  for (int w = 0; w < positions_.words(); ++w) keep_word(positions_[node][w], allowed[w]);
  return first_position(node) >= 0;
}

bool Model::raise_earliest(int node, Time time) {
  if (time <= spans_[node].open) return true;
  if (time > spans_[node].close || time > kInfinity / 2) return false;
  trail_.set(spans_[node].open, circuit_.first_start(node, time));
  assert(earliest(node) <= latest(node));
  note(kTimesChanged);
  return true;
}

bool Model::lower_latest(int node, Time time) {
  if (time >= spans_[node].close || time > kInfinity / 2) return true;
  if (time < spans_[node].open) return false;
  trail_.set(spans_[node].close, circuit_.last_start(node, time));
  assert(earliest(node) <= latest(node));
  note(kTimesChanged);
  return true;
}

void Model::use_order() {
  if (has_order()) return;
  before_.reset(sink() + 1, sink() + 1);
  after_.reset(sink() + 1, sink() + 1);
  scratch_.reset(2, sink() + 1);
  for (int node = 0; node < sink(); ++node) {
    set_bit(after_[0], node + 1);
    set_bit(before_[node + 1], 0);
    set_bit(after_[node], sink());
    set_bit(before_[sink()], node);
  }
}

bool Model::order(int first, int second) {
  if (precedes(first, second)) return true;
  if (first == second || precedes(second, first)) return false;
  // Only two sets of nodes gain bits: those up to `first` that are not yet known to precede `second`, and
  // those from `second` on that are not yet known to follow `first`.
  const Bits early = scratch_[0];
  const Bits late = scratch_[1];
  for (int w = 0; w < scratch_.words(); ++w) {
    early[w] = before_[first][w] & ~before_[second][w];
    late[w] = after_[second][w] & ~after_[first][w];
  }
  set_bit(early, first);
  set_bit(late, second);
  const auto learn = [this](Bits row, ConstBits more) {
    for (std::size_t w = 0; w < row.size(); ++w) {
      if ((more[w] & ~row[w]) != 0) trail_.set(row[w], row[w] | more[w]);
    }
  };
  for_each_bit(early, [&](int node) { learn(after_[node], late); });
  for_each_bit(late, [&](int node) { learn(before_[node], early); });
  assert(precedes(first, second) && has_bit(before(second), first) && !precedes(first, first));
  note(kOrderChanged);
  return true;
}

bool Model::raise_lower_bound(Cost bound) {
  if (bound > lower_bound_) {
    trail_.set(lower_bound_, bound);
    if (depth() == 0) incumbent_.raise_lower_bound(bound);
  }
  return lower_bound_ <= cutoff() && lower_bound_ < kInfinity;
}

bool Model::raise_arc_bound(Cost bound) {
  if (circuit_.goal().charges_lateness && bound > arc_bound_) {
    trail_.set(arc_bound_, bound);
    note(kArcBoundRaised, 0);
  }
  return raise_lower_bound(bound);
}

bool Model::offer(std::span<const int> arcs) {
  Tour tour = tour_of(arcs_, arcs);
  return !tour.empty() && incumbent_.offer(std::move(tour));
}

void Model::push() {
  ++visit_;
  trail_.push();
  arc_marks_.emplace_back(arcs_.removed().size(), arcs_.fixed().size());
}

void Model::pop() {
  ++visit_;
  trail_.pop();
  arcs_.undo(arc_marks_.back().first, arc_marks_.back().second);
  arc_marks_.pop_back();
  events_ = 0;
}

}  // namespace tspcp
