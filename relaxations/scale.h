// Bounds work on costs times a power of two, so that fractional multipliers become integers and
// every bound that removes something is exact.
#pragma once

#include <algorithm>
#include <bit>

#include "core/problem/circuit.h"

namespace tspcp {

inline Cost narrow(Wide value) { return static_cast<Cost>(std::clamp<Wide>(value, -kInfinity, kInfinity)); }

class Scale {
 public:
  // The shift is as large as keeps totals within 54 bits, which leaves room to add the multipliers.
  explicit Scale(const Circuit& circuit) {
    const auto total = static_cast<std::uint64_t>(circuit.largest_total() + circuit.size());
    shift_ = std::clamp(54 - static_cast<int>(std::bit_width(total)), 0, 24);
    largest_ = 0x1p55 / circuit.size();
  }

  int shift() const { return shift_; }
  Cost operator()(Cost cost) const { return cost * (Cost{1} << shift_); }
  // Clipped so that two for each arc of a tour cannot overflow. Any multiplier gives a valid bound.
  Cost multiplier(double value) const {
    return static_cast<Cost>(std::clamp(value * static_cast<double>(Cost{1} << shift_), -largest_, largest_));
  }
  double to_real(Cost scaled) const {
    return static_cast<double>(scaled) / static_cast<double>(Cost{1} << shift_);
  }
  // Tours have whole values, so a bound may be rounded up.
  Cost round_up(Cost scaled) const { return -(-scaled >> shift_); }

 private:
  int shift_;
  double largest_;
};

}  // namespace tspcp
