// A request to stop, cheap enough to poll in an inner loop.
#pragma once

#include <atomic>
#include <stdexcept>

#include "core/problem/result.h"

namespace tspcp {

class Stop {
 public:
  Stop() = default;
  // Also stops when `outer` does, so that side work can be called off alone.
  explicit Stop(const Stop* outer) : outer_(outer) {}

  // The first reason is kept. kNone means that the work is done or no longer wanted.
  void request(StopReason reason = StopReason::kNone) {
    int running = kRunning;
    state_.compare_exchange_strong(running, static_cast<int>(reason));
  }
  bool requested() const {
    return state_.load(std::memory_order_relaxed) != kRunning || (outer_ != nullptr && outer_->requested());
  }
  StopReason reason() const {
    const int state = state_;
    return state == kRunning ? StopReason::kNone : static_cast<StopReason>(state);
  }

  static const Stop& never() {
    static const Stop stop;
    return stop;
  }

 private:
  static constexpr int kRunning = -1;
  std::atomic<int> state_ = kRunning;
  const Stop* outer_ = nullptr;
};

// Thrown on a stop request by long work that is of no use half done, such as building a large model. Whoever
// made the Stop catches it.
struct Stopped : std::runtime_error {
  Stopped() : std::runtime_error("stopped") {}
};

// Called at each step of such work. It only looks after many steps, so that small instances never throw.
class Poll {
 public:
  explicit Poll(const Stop& stop) : stop_(stop) {}

  void operator()(int steps = 1) {
    steps_ += steps;
    if (steps_ < kStepsBetweenLooks) return;
    steps_ = 0;
    if (stop_.requested()) throw Stopped();
  }

 private:
  static constexpr int kStepsBetweenLooks = 1 << 17;
  const Stop& stop_;
  int steps_ = 0;
};

}  // namespace tspcp
