// A request to end the work early, cheap enough to poll in an inner loop.
#pragma once

#include <atomic>
#include <stdexcept>

#include "core/problem/result.h"

namespace tspcp {

class Halt {
 public:
  Halt() = default;
  // Also halts when `outer` does, so that side work can be called off alone.
  explicit Halt(const Halt* outer) : outer_(outer) {}

  // The first reason is kept. kNone means that the work is done or no longer wanted.
  void request(HaltReason reason = HaltReason::kNone) {
    int running = kRunning;
    state_.compare_exchange_strong(running, static_cast<int>(reason));
  }
  bool requested() const {
    return state_.load(std::memory_order_relaxed) != kRunning || (outer_ != nullptr && outer_->requested());
  }
  HaltReason reason() const {
    const int state = state_;
    return state == kRunning ? HaltReason::kNone : static_cast<HaltReason>(state);
  }

  static const Halt& never() {
    static const Halt halt;
    return halt;
  }

 private:
  static constexpr int kRunning = -1;
  std::atomic<int> state_ = kRunning;
  const Halt* outer_ = nullptr;
};

// Thrown on a halt by long work that is of no use half done, such as building a large model. Whoever
// made the Halt catches it.
struct Halted : std::runtime_error {
  Halted() : std::runtime_error("stopped") {}
};

// Called at each step of such work. It only looks after many steps, so that small instances never throw.
class Poll {
 public:
  explicit Poll(const Halt& halt) : halt_(halt) {}

  void operator()(int steps = 1) {
    steps_ += steps;
    if (steps_ < kStepsBetweenLooks) return;
    steps_ = 0;
    if (halt_.requested()) throw Halted();
  }

 private:
  static constexpr int kStepsBetweenLooks = 1 << 17;
  const Halt& halt_;
  int steps_ = 0;
};

}  // namespace tspcp
