// A small generator (Steele, Lea and Flood's SplitMix64) that gives the same numbers everywhere.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

namespace tspcp {

// Scatters the bits of a number; also serves as a hash.
constexpr std::uint64_t scramble(std::uint64_t z) {
  z += 0x9e3779b97f4a7c15;
  z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9;
  z = (z ^ (z >> 27)) * 0x94d049bb133111eb;
  return z ^ (z >> 31);
}

class Random {
 public:
  explicit Random(std::uint64_t seed = 1) : state_(scramble(seed)) {}

  std::uint64_t next() { return scramble(state_ += 0x9e3779b97f4a7c15); }
  int below(std::size_t limit) { return static_cast<int>(((next() >> 32) * limit) >> 32); }
  int between(int low, int high) { return low + below(high - low + 1); }
  double fraction() { return static_cast<double>(next() >> 11) * 0x1p-53; }

  template <class T>
  void shuffle(std::vector<T>& items) {
    for (std::size_t k = items.size(); k > 1; --k) std::swap(items[k - 1], items[below(k)]);
  }

 private:
  std::uint64_t state_;
};

}  // namespace tspcp
