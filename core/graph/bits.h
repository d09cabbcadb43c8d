// Sets of small numbers as rows of 64-bit words.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <span>
#include <vector>

namespace tspcp {

using Word = std::uint64_t;
using Bits = std::span<Word>;
using ConstBits = std::span<const Word>;

constexpr int words_for(int bits) { return (bits + 63) / 64; }
constexpr Word bit_in_word(int bit) { return Word{1} << (bit & 63); }

inline bool has_bit(ConstBits set, int bit) { return (set[bit >> 6] & bit_in_word(bit)) != 0; }
inline void set_bit(Bits set, int bit) { set[bit >> 6] |= bit_in_word(bit); }
inline void clear_bit(Bits set, int bit) { set[bit >> 6] &= ~bit_in_word(bit); }

inline int count_bits(ConstBits set) {
  int count = 0;
  for (const Word word : set) count += std::popcount(word);
  return count;
}

inline bool intersects(ConstBits a, ConstBits b) {
  for (std::size_t w = 0; w < a.size(); ++w) {
    if ((a[w] & b[w]) != 0) return true;
  }
  return false;
}

inline bool is_subset(ConstBits part, ConstBits whole) {
  for (std::size_t w = 0; w < part.size(); ++w) {
    if ((part[w] & ~whole[w]) != 0) return false;
  }
  return true;
}

inline void add_bits(Bits set, ConstBits more) {
  for (std::size_t w = 0; w < set.size(); ++w) set[w] |= more[w];
}

inline void toggle_bits(Bits set, ConstBits other) {
  for (std::size_t w = 0; w < set.size(); ++w) set[w] ^= other[w];
}

// -1 for an empty set.
inline int first_bit(ConstBits set) {
  for (std::size_t w = 0; w < set.size(); ++w) {
    if (set[w] != 0) return static_cast<int>(w * 64) + std::countr_zero(set[w]);
  }
  return -1;
}

inline int last_bit(ConstBits set) {
  for (std::size_t w = set.size(); w-- > 0;) {
    if (set[w] != 0) return static_cast<int>(w * 64) + 63 - std::countl_zero(set[w]);
  }
  return -1;
}

// In rising order. Each word is read once, so `visit` may clear the bit that it is given.
template <class Visit>
void for_each_bit(ConstBits set, Visit visit) {
  for (std::size_t w = 0; w < set.size(); ++w) {
    for (Word rest = set[w]; rest != 0; rest &= rest - 1)
      visit(static_cast<int>(w * 64) + std::countr_zero(rest));
  }
}

template <class Visit>
void for_each_common_bit(ConstBits a, ConstBits b, Visit visit) {
  for (std::size_t w = 0; w < a.size(); ++w) {
    for (Word rest = a[w] & b[w]; rest != 0; rest &= rest - 1)
      visit(static_cast<int>(w * 64) + std::countr_zero(rest));
  }
}

class BitMatrix {
 public:
  BitMatrix() = default;
  BitMatrix(int rows, int columns) { reset(rows, columns); }

  void reset(int rows, int columns) {
    words_ = words_for(columns);
    cells_.assign(rows * words_, 0);
  }
  void add_row() { cells_.resize(cells_.size() + words_, 0); }
  void add_row(ConstBits row) {
    for (const Word word : row) cells_.push_back(word);
  }

  bool empty() const { return cells_.empty(); }
  int words() const { return static_cast<int>(words_); }
  Bits operator[](int row) { return {cells_.data() + row * words_, words_}; }
  ConstBits operator[](int row) const { return {cells_.data() + row * words_, words_}; }

 private:
  std::size_t words_ = 0;
  std::vector<Word> cells_;
};

}  // namespace tspcp
