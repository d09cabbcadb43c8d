// A table of integers that never changes. Each cell is kept as its distance from the least of its column, in
// as many bits as that column needs: none where all its cells are equal.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <vector>

namespace tspcp {

template <int kColumns>
class PackedTable {
 public:
  using Row = std::array<std::int64_t, kColumns>;

  PackedTable() = default;
  // Asks `row_of` twice for each index below `rows`. The cells of a column must differ by less than 2^63.
  template <class RowOf>
  PackedTable(int rows, RowOf row_of);

  int rows() const { return rows_; }
  std::size_t bytes() const { return sizeof(*this) + words_.size() * sizeof(std::uint64_t); }

  std::int64_t at(int row, int column) const {
    const std::size_t bit = std::size_t{1} * row * begins_.back() + begins_[column];
    const std::uint64_t bits = words_[bit / 64] >> bit % 64 | words_[bit / 64 + 1] << 1 << (63 - bit % 64);
    return least_[column] + static_cast<std::int64_t>(bits & ((std::uint64_t{1} << width(column)) - 1));
  }

 private:
  int width(int column) const { return begins_[column + 1] - begins_[column]; }

  int rows_ = 0;
  Row least_{};
  std::array<int, kColumns + 1> begins_{};  // the first bit of each column within a row, and the row's end
  std::vector<std::uint64_t> words_;        // with one to spare, since a cell is read from two
};

template <int kColumns>
template <class RowOf>
PackedTable<kColumns>::PackedTable(int rows, RowOf row_of) : rows_(rows) {
  if (rows == 0) return;
  Row least = row_of(0);
  Row largest = least;
  for (int index = 1; index < rows; ++index) {
    const Row row = row_of(index);
    for (int column = 0; column < kColumns; ++column) {
      least[column] = std::min(least[column], row[column]);
      largest[column] = std::max(largest[column], row[column]);
    }
  }
  least_ = least;
  for (int column = 0; column < kColumns; ++column) {
    const auto spread = static_cast<std::uint64_t>(largest[column] - least[column]);
    begins_[column + 1] = begins_[column] + static_cast<int>(std::bit_width(spread));
  }

  words_.resize(std::size_t{1} * rows * begins_.back() / 64 + 2);
  std::size_t bit = 0;
  for (int index = 0; index < rows; ++index) {
    const Row row = row_of(index);
    for (int column = 0; column < kColumns; ++column) {
      if (width(column) == 0) continue;
      const auto cell = static_cast<std::uint64_t>(row[column] - least[column]);
      words_[bit / 64] |= cell << bit % 64;
      words_[bit / 64 + 1] = cell >> 1 >> (63 - bit % 64);
      bit += width(column);
    }
  }
}

}  // namespace tspcp
