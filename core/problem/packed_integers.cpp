#include "core/problem/packed_integers.h"

#include <utility>

namespace tspcp {

void PackedIntegers::widen(int bits) {
  const std::size_t count = size();
  PackedIntegers wider;
  wider.bits_ = bits;
  if (bits == 32) {
    wider.medium_.resize(count);
    for (std::size_t at = 0; at < count; ++at) wider.medium_[at] = pack<std::int32_t>((*this)[at]);
  } else {
    wider.wide_.resize(count);
    for (std::size_t at = 0; at < count; ++at) wider.wide_[at] = (*this)[at];
  }
  *this = std::move(wider);
}

}  // namespace tspcp
