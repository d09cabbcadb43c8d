// The rules of a tour and its value, on the stops of the instance.
#pragma once

#include <span>

#include "app/verifier/bits.h"
#include "core/problem/instance.h"

namespace tspcp::verifier {

struct PricedTour {
  Exact value;
  const char* broken = nullptr;  // says which rule the tour breaks, if any
};

// The list has at least one stop, and all are in range.
PricedTour price_tour(const Instance& instance, std::span<const int> tour);

// The stops that every tour has, whatever their skip costs and groups.
Bits needed_stops(const Instance& instance);

// Whether the last window of some stop closes.
bool can_be_late(const Instance& instance);

// The windows of a stop. One without any, like the dummy kAnyNode, is always open from 0 on.
std::span<const Window> windows_of(const Instance& instance, int stop);

// The first moment within a window from `time` on, or kInfinity.
inline Time first_open(std::span<const Window> windows, Time time) {
  for (const Window& window : windows) {
    if (time <= window.close) return std::max(time, window.open);
  }
  return kInfinity;
}

// The last moment within a window up to `time`, or -kInfinity.
inline Time last_open(std::span<const Window> windows, Time time) {
  for (auto window = windows.rbegin(); window != windows.rend(); ++window) {
    if (time >= window->open) return std::min(time, window->close);
  }
  return -kInfinity;
}

}  // namespace tspcp::verifier
