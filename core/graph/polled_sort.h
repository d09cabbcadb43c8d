// A sort that a stop request can break off. Ten million entries take longer than a user should wait for
// Ctrl-C.
#pragma once

#include <algorithm>
#include <functional>
#include <span>

#include "core/problem/stop.h"

namespace tspcp {

// Throws Stopped, but never for a short list.
template <class Item, class Less = std::less<>>
void polled_sort(std::span<Item> items, const Stop& stop, Less less = {}) {
  constexpr std::size_t kLongestUnpolled = 1 << 17;
  if (items.size() <= kLongestUnpolled) return std::sort(items.begin(), items.end(), less);
  if (stop.requested()) throw Stopped();
  const std::size_t half = items.size() / 2;
  std::nth_element(items.begin(), items.begin() + half, items.end(), less);
  polled_sort(items.first(half), stop, less);
  polled_sort(items.subspan(half), stop, less);
}

}  // namespace tspcp
