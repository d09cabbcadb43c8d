// How a line fails, and the numbers and lists that make it fail rather than overflow.
#pragma once

#include <compare>
#include <cstdint>
#include <memory>
#include <stdexcept>
#include <vector>

#include "core/problem/types.h"

namespace tspcp::verifier {

// The line at hand does not prove what it says.
struct Failure : std::runtime_error {
  using std::runtime_error::runtime_error;
};

inline void require(bool holds, const char* otherwise) {
  if (!holds) throw Failure(otherwise);
}

inline constexpr const char* kOverflow = "a number is too large for the checker";

// A whole number of 128 bits.
struct Exact {
  Wide value = 0;

  Exact(Wide value = 0) : value(value) {}
  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 takes the implied "< 0" for a pointer
  friend auto operator<=>(const Exact&, const Exact&) = default;
  friend Exact operator+(Exact a, Exact b) { return a += b; }
  friend Exact operator-(Exact a, Exact b) { return a -= b; }
  friend Exact operator*(Exact a, Exact b) {
    require(!__builtin_mul_overflow(a.value, b.value, &a.value), kOverflow);
    return a;
  }
  Exact& operator+=(Exact other) {
    require(!__builtin_add_overflow(value, other.value, &value), kOverflow);
    return *this;
  }
  Exact& operator-=(Exact other) {
    require(!__builtin_sub_overflow(value, other.value, &value), kOverflow);
    return *this;
  }
  std::int64_t to_64_bits() const {
    require(INT64_MIN < value && value <= INT64_MAX, kOverflow);
    return static_cast<std::int64_t>(value);
  }
};

// The memory that this thread's check may still take. verify() sets it from the limits.
inline thread_local std::size_t bytes_left = 0;

// An allocator that draws on that memory. It also keeps each list short enough for an int to index it.
template <class T>
struct Counted {
  using value_type = T;

  Counted() = default;
  template <class Other>
  Counted(const Counted<Other>&) {}
  friend bool operator==(Counted, Counted) { return true; }

  // The heap keeps a few bytes of its own with each block.
  static std::size_t bytes(std::size_t count) { return count * sizeof(T) + 24; }
  T* allocate(std::size_t count) {
    require(count <= INT32_MAX && bytes(count) <= bytes_left, "the check needs more memory than its limit");
    bytes_left -= bytes(count);
    return std::allocator<T>().allocate(count);
  }
  void deallocate(T* block, std::size_t count) {
    bytes_left += bytes(count);
    std::allocator<T>().deallocate(block, count);
  }
};

// Every list whose length a certificate can affect is one of these.
template <class T>
using List = std::vector<T, Counted<T>>;

}  // namespace tspcp::verifier
