#include "app/cli/reading_watch.h"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdlib>
#include <utility>

#include "app/cli/commands.h"
#include "app/cli/interrupt.h"
#include "app/solver/run/run.h"
#include "core/search/machine/resources.h"
#include "io/input_error.h"

namespace tspcp {
namespace {

// A reader takes up to about 2 MB in a millisecond, so it passes the memory limit by little.
constexpr std::chrono::milliseconds kBetweenLooks(2);

// These two let an ordinary file be read under any limit, so that it gets a result which names the limit.
constexpr double kSecondsToFinish = 0.25;
constexpr double kLeastMegabytes = 32;

std::function<void(const std::string&)> report_giving_up;

}  // namespace

ReadingWatch::ReadingWatch(std::string file, const Settings& settings)
    : file_(std::move(file)), thread_(&ReadingWatch::watch, this, limits_of(settings, Hooks())) {}

ReadingWatch::~ReadingWatch() {
  {
    const std::scoped_lock lock(mutex_);
    done_ = true;
  }
  done_changed_.notify_one();
  thread_.join();
}

void ReadingWatch::report_to(std::function<void(const std::string&)> report) {
  report_giving_up = std::move(report);
}

void ReadingWatch::watch(Limits limits) {
  std::unique_lock lock(mutex_);
  while (!done_changed_.wait_for(lock, kBetweenLooks, [this] { return done_; })) {
    if (resident_memory_mb() > std::max(limits.memory_mb, kLeastMegabytes)) {
      give_up("reading the file takes more than the memory limit of " +
              std::to_string(std::lround(limits.memory_mb)) + " MB; raise --memory-limit");
    }
    if (was_interrupted()) limits.seconds = std::min(limits.seconds, limits.elapsed());
    if (limits.elapsed() < limits.seconds + kSecondsToFinish) continue;
    give_up(was_interrupted() ? "a signal came before the file was read, so there is no result"
                              : "reading the file takes longer than the time limit; raise --time-limit");
  }
}

void ReadingWatch::give_up(const std::string& cause) const {
  if (report_giving_up) report_giving_up(InputError(file_, 0, cause).what());
  std::_Exit(kExitBadInput);
}

}  // namespace tspcp
