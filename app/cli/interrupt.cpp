#include "app/cli/interrupt.h"

#include <csignal>
#include <cstdint>
#include <ctime>

namespace tspcp {
namespace {

std::atomic<bool> interrupted = false;
std::atomic<std::int64_t> first_signal_at = 0;  // in milliseconds
static_assert(std::atomic<std::int64_t>::is_always_lock_free, "a signal handler may not take a lock");

void note_interrupt(int signal) {
  constexpr std::int64_t kQuickestHand = 100;  // milliseconds between two presses of a key
  timespec time{};
  clock_gettime(CLOCK_MONOTONIC, &time);
  const std::int64_t now = 1 + time.tv_sec * 1000 + time.tv_nsec / 1'000'000;
  std::int64_t first = 0;
  if (!first_signal_at.compare_exchange_strong(first, now) && signal == SIGINT &&
      now - first > kQuickestHand) {
    std::signal(SIGINT, SIG_DFL);
    std::raise(SIGINT);
  }
  interrupted = true;
}

}  // namespace

const std::atomic<bool>& catch_interrupts() {
  struct sigaction action = {};
  action.sa_handler = note_interrupt;
  action.sa_flags = SA_RESTART;
  sigaction(SIGINT, &action, nullptr);
  sigaction(SIGTERM, &action, nullptr);
  return interrupted;
}

bool was_interrupted() { return interrupted; }

}  // namespace tspcp
