#include "relaxations/simplex/dense_block.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <utility>

namespace tspcp {
namespace {

// A smaller pivot would magnify rounding errors, and a much higher limit would drop lines of a sound basis.
constexpr double kLeastDensePivot = 1e-7;

// With room to grow. An odd number of cache lines keeps the cells of a column from evicting each other.
int stride_for(int width) { return (padded(width + width / 16 + 1) / kLanes | 1) * kLanes; }

}  // namespace

void DenseBlock::reset(int lines, int width) {
  lines_ = lines;
  width_ = width;
  stride_ = stride_for(width);
  cells_.assign(std::size_t{1} * lines * stride_, 0);
}

void DenseBlock::add_line() { cells_.resize(std::size_t{1} * ++lines_ * stride_); }

void DenseBlock::add_column() {
  if (width_ == stride_) {
    const DenseBlock old = std::move(*this);
    reset(old.lines_, old.width_);
    for (int index = 0; index < lines_; ++index) std::copy_n(old.line(index), width_, line(index));
  }
  ++width_;
}

void DenseBlock::drop_line(int index) {
  if (--lines_ != index) std::copy_n(line(lines_), stride_, line(index));
  cells_.resize(std::size_t{1} * lines_ * stride_);
}

void DenseBlock::drop_column(int index) {
  --width_;
  for (int k = 0; k < lines_; ++k) {
    line(k)[index] = line(k)[width_];
    line(k)[width_] = 0;
  }
}

void DenseBlock::combine(std::span<const Multiple> multiples, Lanes& sum) const {
  sum.assign(padded(width_), 0);
  vector_kernels().combine_lines(cells_.data(), stride_, multiples, sum);
}

// Several lines at a time, so that no addition waits for the one before.
void DenseBlock::combine_columns(std::span<const Multiple> multiples, std::vector<double>& sum) const {
  constexpr int kAtOnce = 6;
  sum.resize(lines_ + kAtOnce);
  for (int first = 0; first < lines_; first += kAtOnce) {
    std::array<const double*, kAtOnce> cells{};
    std::array<double, kAtOnce> sums{};
    for (int k = 0; k < kAtOnce; ++k) cells[k] = line(std::min(first + k, lines_ - 1));
    for (const auto [column, factor] : multiples) {
#pragma GCC unroll 6
      for (int k = 0; k < kAtOnce; ++k) sums[k] += cells[k][column] * factor;
    }
    std::ranges::copy(sums, sum.begin() + first);
  }
  sum.resize(lines_);
}

void DenseBlock::add_to_lines(std::span<const Multiple> multiples, const double* source) {
  vector_kernels().add_to_lines(cells_.data(), stride_, multiples, {source, source + padded(width_)});
}

void DenseBlock::pivot_on(int index, int column, std::vector<Multiple>& multiples) {
  double* own = line(index);
  const double factor = 1 / std::exchange(own[column], 1);
  for (int k = 0; k < width_; ++k) own[k] *= factor;
  multiples.clear();
  for (int other = 0; other < lines_; ++other) {
    if (other == index) continue;
    const double value = std::exchange(line(other)[column], 0);
    if (std::abs(value) > kNoise) multiples.push_back({other, -value});
  }
  add_to_lines(multiples, own);
}

// Sparse lines go first, as they spread few entries.
DenseBlock::Inverted DenseBlock::invert(const std::function<bool()>& halted) {
  std::vector<std::pair<std::ptrdiff_t, int>> order;
  order.reserve(lines_);
  for (int index = 0; index < lines_; ++index)
    order.emplace_back(-std::count(line(index), line(index) + width_, 0.0), index);
  std::ranges::sort(order);
  Inverted result{std::vector(lines_, -1), std::vector(width_, -1)};
  std::vector<int> open(width_);
  std::iota(open.begin(), open.end(), 0);
  std::vector<Multiple> multiples;
  for (const auto& [zeros, index] : order) {
    if (halted()) break;
    const double* own = line(index);
    const auto largest = std::ranges::max_element(open, {}, [own](int k) { return std::abs(own[k]); });
    if (largest == open.end() || std::abs(own[*largest]) < kLeastDensePivot) continue;
    const int column = std::exchange(*largest, open.back());
    open.pop_back();
    pivot_on(index, column, multiples);
    result.lines[index] = column;
    result.columns[column] = index;
  }
  const auto drop_unmatched = [this](std::vector<int>& partners, void (DenseBlock::*drop)(int)) {
    for (int k = static_cast<int>(partners.size()) - 1; k >= 0; --k) {
      if (partners[k] >= 0) continue;
      (this->*drop)(k);
      partners[k] = partners.back();
      partners.pop_back();
    }
  };
  drop_unmatched(result.lines, &DenseBlock::drop_line);
  drop_unmatched(result.columns, &DenseBlock::drop_column);
  return result;
}

}  // namespace tspcp
