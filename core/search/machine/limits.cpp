#include "core/search/machine/limits.h"

#include "core/search/machine/resources.h"

namespace tspcp {
namespace {

// The time between the watchdog's checks (not the ticks of work.h). A longer one lets a run overshoot its
// limits, and a shorter one reads the memory use more often. Heartbeats need only keep up with a reader.
constexpr std::chrono::milliseconds kBetweenLooks(10);
constexpr int kLooksPerHeartbeat = 20;

}  // namespace

Watchdog::Watchdog(const Limits& limits, Halt& halt, std::function<void()> heartbeat)
    : limits_(limits), halt_(halt), heartbeat_(std::move(heartbeat)) {
  check();
  thread_ = std::thread([this] { watch(); });
}

Watchdog::~Watchdog() {
  {
    const std::scoped_lock lock(mutex_);
    done_ = true;
  }
  done_changed_.notify_one();
  thread_.join();
}

void Watchdog::check() {
  if (limits_.interrupt != nullptr && *limits_.interrupt) halt_.request(HaltReason::kSignal);
  if (limits_.elapsed() >= limits_.seconds) halt_.request(HaltReason::kTimeLimit);
  if (resident_memory_mb() > limits_.memory_mb) halt_.request(HaltReason::kMemoryLimit);
}

void Watchdog::watch() {
  std::unique_lock lock(mutex_);
  for (std::int64_t look = 1; !done_changed_.wait_for(lock, kBetweenLooks, [this] { return done_; });
       ++look) {
    check();
    if (look % kLooksPerHeartbeat == 0) heartbeat_();
  }
}

}  // namespace tspcp
