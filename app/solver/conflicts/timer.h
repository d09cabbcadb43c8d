// When the search for an explanation has to end.
#pragma once

#include <atomic>
#include <chrono>

namespace tspcp::conflicts {

class Timer {
 public:
  // So many seconds from now, or as soon as `interrupt`, which may be null, is set.
  Timer(double seconds, const std::atomic<bool>* interrupt) : seconds_(seconds), interrupt_(interrupt) {}

  double seconds_left() const {
    return seconds_ - std::chrono::duration<double>(std::chrono::steady_clock::now() - made_).count();
  }
  bool has_run_out() const { return (interrupt_ != nullptr && *interrupt_) || seconds_left() <= 0; }
  const std::atomic<bool>* interrupt() const { return interrupt_; }
  // Keeps one step from using up the time of those after it.
  Timer share(double fraction) const { return {seconds_left() * fraction, interrupt_}; }
  Timer half() const { return share(0.5); }

 private:
  std::chrono::steady_clock::time_point made_ = std::chrono::steady_clock::now();
  double seconds_;
  const std::atomic<bool>* interrupt_;
};

}  // namespace tspcp::conflicts
