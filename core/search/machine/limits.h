// The limits of a run, and the counters that they are checked against.
#pragma once

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <functional>
#include <limits>
#include <mutex>
#include <thread>

#include "core/problem/halt.h"

namespace tspcp {

struct Counters {
  std::atomic<std::int64_t> nodes = 0;
  std::atomic<std::int64_t> fails = 0;
  std::atomic<std::int64_t> labels = 0;
};

struct Limits {
  std::chrono::steady_clock::time_point started;
  double seconds = std::numeric_limits<double>::infinity();
  double memory_mb = std::numeric_limits<double>::infinity();
  std::int64_t nodes = std::numeric_limits<std::int64_t>::max();
  const std::atomic<bool>* interrupt = nullptr;

  double elapsed() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - started).count();
  }
};

// Watches the clock, the memory and the interrupt flag from a thread of its own, so that the
// solver has one flag to poll in every phase.
class Watchdog {
 public:
  // `heartbeat` is called a few times a second.
  Watchdog(const Limits& limits, Halt& halt, std::function<void()> heartbeat);
  ~Watchdog();

 private:
  void check();
  void watch();

  const Limits& limits_;
  Halt& halt_;
  std::function<void()> heartbeat_;
  std::mutex mutex_;
  std::condition_variable done_changed_;
  bool done_ = false;
  std::thread thread_;
};

}  // namespace tspcp
