#include "core/search/machine/limits.h"

#include "core/search/machine/resources.h"

namespace tspcp {
namespace {

constexpr std::chrono::milliseconds kTick(10);
constexpr int kTicksPerHeartbeat = 20;

}  // namespace

Watchdog::Watchdog(const Limits& limits, Stop& stop, std::function<void()> heartbeat)
    : limits_(limits), stop_(stop), heartbeat_(std::move(heartbeat)) {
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
  if (limits_.interrupt != nullptr && *limits_.interrupt) stop_.request(StopReason::kSignal);
  if (limits_.elapsed() >= limits_.seconds) stop_.request(StopReason::kTimeLimit);
  if (resident_memory_mb() > limits_.memory_mb) stop_.request(StopReason::kMemoryLimit);
}

void Watchdog::watch() {
  std::unique_lock lock(mutex_);
  for (std::int64_t tick = 1; !done_changed_.wait_for(lock, kTick, [this] { return done_; }); ++tick) {
    check();
    if (tick % kTicksPerHeartbeat == 0) heartbeat_();
  }
}

}  // namespace tspcp
