// A fixed number of integers, held in 16, 32 or 64 bits each: the fewest that all of them fit.
// Most matrices need a quarter or a half of the memory that 64 bits would take.
#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <vector>

#include "core/problem/types.h"

namespace tspcp {

class PackedIntegers {
 public:
  PackedIntegers() = default;
  // Each is kInfinity at first, which fits every width.
  explicit PackedIntegers(std::size_t count) : narrow_(count, kAbsent<std::int16_t>) {}

  std::size_t size() const { return narrow_.size() + medium_.size() + wide_.size(); }
  int bits() const { return bits_; }

  std::int64_t operator[](std::size_t at) const {
    if (bits_ == 16) return unpack(narrow_[at]);
    return bits_ == 32 ? unpack(medium_[at]) : wide_[at];
  }

  // A value that does not fit makes all of them wider, which happens twice at most.
  void set(std::size_t at, std::int64_t value) {
    if (bits_ == 16 && fits<std::int16_t>(value)) {
      narrow_[at] = pack<std::int16_t>(value);
    } else if (bits_ <= 32 && fits<std::int32_t>(value)) {
      if (bits_ < 32) widen(32);
      medium_[at] = pack<std::int32_t>(value);
    } else {
      if (bits_ < 64) widen(64);
      wide_[at] = value;
    }
  }

 private:
  // In the narrower types, the lowest value stands for kInfinity.
  template <class Cell>
  static constexpr Cell kAbsent = std::numeric_limits<Cell>::min();

  template <class Cell>
  static bool fits(std::int64_t value) {
    return (value > kAbsent<Cell> && value <= std::numeric_limits<Cell>::max()) || value == kInfinity;
  }
  template <class Cell>
  static Cell pack(std::int64_t value) {
    return value == kInfinity ? kAbsent<Cell> : static_cast<Cell>(value);
  }
  template <class Cell>
  static std::int64_t unpack(Cell cell) {
    return cell == kAbsent<Cell> ? kInfinity : cell;
  }

  void widen(int bits);

  int bits_ = 16;  // says which of the three is in use
  std::vector<std::int16_t> narrow_;
  std::vector<std::int32_t> medium_;
  std::vector<std::int64_t> wide_;
};

}  // namespace tspcp
