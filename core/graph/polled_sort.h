// A sort that a halt can break off. Ten million entries take longer than a user should wait for
// Ctrl-C.
#pragma once

#include <algorithm>
#include <functional>
#include <span>

#include "core/problem/halt.h"

namespace tspcp {

// Throws Halted, but never for a short list.
template <class Item, class Less = std::less<>>
void polled_sort(std::span<Item> items, const Halt& halt, Less less = {}) {
  // A longer piece would delay a halt, and a shorter one would add passes of splitting.
  constexpr std::size_t kLongestUnpolled = 1 << 17;
  if (items.size() <= kLongestUnpolled) return std::sort(items.begin(), items.end(), less);
  if (halt.requested()) throw Halted();
  const std::size_t half = items.size() / 2;
  std::nth_element(items.begin(), items.begin() + half, items.end(), less);
  polled_sort(items.first(half), halt, less);
  polled_sort(items.subspan(half), halt, less);
}

}  // namespace tspcp
