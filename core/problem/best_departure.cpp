// Leaving later uses up the waiting on the way, until none is left or some visit reaches the end of its
// window (Savelsbergh, 1992). One moment later that visit falls into its next window, and the same begins
// again.
#include "core/problem/best_departure.h"

#include <algorithm>
#include <optional>

namespace tspcp {
namespace {

struct Drive {
  Time departure = 0;
  Time waiting = 0;
  Time slack = kInfinity;  // it could leave so much later, and keep each visit in its window
};

// The first window that is not over by then.
std::optional<Window> window_for(const Instance& instance, int stop, Time arrival) {
  if (instance.windows.empty() || instance.windows[stop].empty()) return Window{};
  const std::vector<Window>& windows = instance.windows[stop];
  const auto window = std::ranges::lower_bound(windows, arrival, {}, &Window::close);
  return window == windows.end() ? std::nullopt : std::optional(*window);
}

// Leaves as soon as it can from `ready` on. Empty if a visit then comes too late.
std::optional<Drive> drive_from(const Instance& instance, std::span<const int> walk, Time ready) {
  Drive drive;
  Time start = ready;
  for (std::size_t k = 0; k < walk.size(); ++k) {
    const Time arrival =
        k == 0 ? ready
               : start + instance.service_at(walk[k - 1]) + instance.travel_time(walk[k - 1], walk[k]);
    const std::optional<Window> window = window_for(instance, walk[k], arrival);
    if (!window) return std::nullopt;
    start = std::max(arrival, window->open);
    if (k == 0) drive.departure = start;
    if (k > 0) drive.waiting += start - arrival;
    if (window->close < kInfinity) drive.slack = std::min(drive.slack, drive.waiting + window->close - start);
  }
  return drive;
}

}  // namespace

Time best_departure(const Instance& instance, std::span<const int> walk) {
  Time best = 0;
  Time least_waiting = kInfinity;
  for (Time ready = 0; least_waiting > 0;) {
    const std::optional<Drive> drive = drive_from(instance, walk, ready);
    if (!drive) break;
    const Time delay = std::min(drive->waiting, drive->slack);
    if (drive->waiting - delay < least_waiting) {
      least_waiting = drive->waiting - delay;
      best = drive->departure + delay;
    }
    ready = drive->departure + delay + 1;
  }
  return best;
}

}  // namespace tspcp
