// A dense matrix that grows and shrinks by a line or a column at a time. Its lines are laid out for the
// vector kernels, and hold zeros beyond its width.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "relaxations/simplex/kernels.h"

namespace tspcp {

class DenseBlock {
 public:
  // All zero.
  void reset(int lines, int width);
  double* line(int index) { return cells_.data() + std::ptrdiff_t{index} * stride_; }
  const double* line(int index) const { return cells_.data() + std::ptrdiff_t{index} * stride_; }

  // The new line or column is zero. The last one takes the place of one that is dropped.
  void add_line();
  void add_column();
  void drop_line(int index);
  void drop_column(int index);

  // The sum of these multiples of lines.
  void combine(std::span<const Multiple> multiples, Lanes& sum) const;
  // The same for columns: each `line` of the multiples stands for one.
  void combine_columns(std::span<const Multiple> multiples, std::vector<double>& sum) const;
  // Adds a multiple of `source` to each of these lines.
  void add_to_lines(std::span<const Multiple> multiples, const double* source);

  // Inverts the largest square part that Gauss-Jordan elimination finds to be regular before a halt, and
  // drops the rest. Lines and columns swap roles: the result tells which old column each line now stands for,
  // and which old line each column.
  struct Inverted {
    std::vector<int> lines;
    std::vector<int> columns;
  };
  Inverted invert(const std::function<bool()>& halted);

 private:
  void pivot_on(int index, int column, std::vector<Multiple>& multiples);

  int lines_ = 0;
  int width_ = 0;
  int stride_ = 0;
  Lanes cells_;
};

}  // namespace tspcp
