// A request to stop, cheap enough to poll in an inner loop.
#pragma once

#include <atomic>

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

 private:
  static constexpr int kRunning = -1;
  std::atomic<int> state_ = kRunning;
  const Stop* outer_ = nullptr;
};

}  // namespace tspcp
