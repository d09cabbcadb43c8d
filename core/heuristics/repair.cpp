#include "core/heuristics/repair.h"

#include <algorithm>
#include <cassert>

namespace tspcp {
namespace {

// The repair moves segments of up to kLongestSegment nodes by up to kFarthestMove positions, within kStretch
// positions of the first late visit. A shake is up to kHardestShake random moves. Larger values get out of
// more dead ends, but each descent takes longer, so fewer fit into the ticks.
constexpr int kLongestSegment = 3;
constexpr int kFarthestMove = 100;
constexpr int kHardestShake = 12;
constexpr int kStretch = 120;

class Repairer {
 public:
  Repairer(const Circuit& circuit, Sequence& sequence, std::int64_t ticks, Random& random, const Halt& halt)
      : circuit_(circuit),
        sequence_(sequence),
        last_tick_(sequence.ticks() + ticks),
        random_(random),
        halt_(halt) {}

  // A long tour is mended stretch by stretch, so that the time this takes grows no faster than the tour.
  bool run() {
    for (int late = 1; sequence_.time_warp() > 0 && !spent(); late = first_) {
      while (!sequence_.is_late(late)) late = late % circuit_.size() + 1;
      first_ = std::max(late - kStretch, 1);
      end_ = std::min(late + kStretch, circuit_.size());
      mend_stretch(end_ == circuit_.size() ? end_ : late + kStretch / 2);
    }
    return sequence_.time_warp() == 0;
  }

 private:
  bool spent() const { return sequence_.ticks() + shakes_ >= last_tick_ || halt_.requested(); }
  bool windows_allow(int first, int second) const {
    return !circuit_.timed() || circuit_.span(first).open <= circuit_.span(second).close;
  }

  bool is_late_up_to(int last) const {
    for (int position = first_; position <= last; ++position) {
      if (sequence_.is_late(position)) return true;
    }
    return false;
  }

  void mend_stretch(int on_time_up_to) {
    descend();
    sequence_.checkpoint();
    Time least = sequence_.time_warp();
    for (int shakes = 1; is_late_up_to(on_time_up_to) && !spent(); shakes = shakes % kHardestShake + 1) {
      for (int k = 0; k < shakes; ++k) shake();
      descend();
      // After the hardest shake it moves on, better or not.
      if (sequence_.time_warp() <= least || shakes == kHardestShake) {
        if (sequence_.time_warp() < least) shakes = 0;
        sequence_.checkpoint();
        least = sequence_.time_warp();
      } else {
        sequence_.roll_back();
      }
    }
  }

  // Tries the segment (before, last] further and further away, until a window or a precedence forbids passing
  // a node.
  bool move_segment(int before, int last) {
    for (const bool onward : {false, true}) {
      for (int reach = 1; reach <= kFarthestMove; ++reach) {
        const int passed = onward ? last + reach : before + 1 - reach;
        if (passed < 1 || passed >= circuit_.size()) break;
        if (!(onward ? windows_allow(sequence_[passed], sequence_[before + 1]) &&
                           sequence_.propose_swap(before, last, passed)
                     : windows_allow(sequence_[last], sequence_[passed]) &&
                           sequence_.propose_swap(passed - 1, before, last))) {
          break;
        }
        const Time before_move = sequence_.time_warp();
        if (sequence_.proposed_time_warp(before_move) < before_move) {
          sequence_.accept();
          assert(sequence_.time_warp() < before_move);
          return true;
        }
      }
    }
    return false;
  }

  // A node can only help if time warp arises at it, or soon after it with no wait in between.
  bool matters(int position) const {
    for (int k = position; k <= std::min(position + kStretch, end_); ++k) {
      if (sequence_.is_late(k)) return true;
      if (k > position + 1 && circuit_.timed() && sequence_.start(k) == circuit_.span(sequence_[k]).open)
        break;
    }
    return false;
  }

  void descend() {
    for (int length = 1; length <= kLongestSegment && sequence_.time_warp() > 0 && !spent();) {
      bool improved = false;
      for (int last = first_ - 1 + length; last < end_ && !spent(); ++last)
        improved |= matters(last) && move_segment(last - length, last);
      length = improved ? 1 : length + 1;
    }
  }

  void shake() {
    ++shakes_;
    int position = random_.between(first_, end_ - 1);
    for (int tries = 0; tries < 20 && !matters(position); ++tries)
      position = random_.between(first_, end_ - 1);
    const int other = std::clamp(position + random_.between(-10, 10), 1, circuit_.size() - 1);
    if (other == position) return;
    if (other > position ? sequence_.propose_swap(position - 1, position, other)
                         : sequence_.propose_swap(other - 1, position - 1, position)) {
      sequence_.accept();
    }
  }

  const Circuit& circuit_;
  Sequence& sequence_;
  std::int64_t last_tick_;
  std::int64_t shakes_ = 0;  // Each counts as a tick, since it may look at no visit.
  Random& random_;
  const Halt& halt_;
  int first_ = 1;  // the stretch at hand
  int end_ = 1;
};

}  // namespace

bool repair(const Circuit& circuit, Sequence& sequence, std::int64_t ticks, Random& random,
            const Halt& halt) {
  return sequence.exists() && Repairer(circuit, sequence, ticks, random, halt).run();
}

}  // namespace tspcp
