// A vector that grows without writing to its new items. Their pages are then faulted in by the threads that
// fill them, side by side. Each item must be written before it is read.
#pragma once

#include <memory>
#include <type_traits>
#include <vector>

namespace tspcp {

template <class T>
struct UntouchingAllocator : std::allocator<T> {
  static_assert(std::is_trivial_v<T>);

  static void construct(T* /*place*/) {}
};

template <class T>
using UntouchedVector = std::vector<T, UntouchingAllocator<T>>;

}  // namespace tspcp
