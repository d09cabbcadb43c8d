// The constraints of a tour's linear program, all as equations over bounded variables.
//
// Each port has a *degree equation*, in which the variables that end there count once. Each cut has a *row*.
// A variable is an arc, with two ends; the artificial of a degree equation, with one; or the slack of a row,
// with none. A missing end is the *ground*, a port without an equation.
#pragma once

#include <array>
#include <vector>

namespace tspcp {

struct Matrix {
  struct Entry {
    int index;    // of a row in a column, of a variable in a row
    float value;  // a small multiple of a power of two, so exact
  };
  using Line = std::vector<Entry>;

  int ports = 0;
  std::vector<std::array<int, 2>> ends;  // by variable; the first ones are the artificials, by port
  std::vector<Line> columns;             // by variable
  std::vector<Line> rows;
  std::vector<int> slacks;  // by row

  int ground() const { return ports; }
  int variables() const { return static_cast<int>(ends.size()); }
  bool is_slack(int variable) const { return ends[variable][0] == ground(); }
  int row_of(int slack) const { return columns[slack][0].index; }
};

// A number for each equation: right sides, or duals.
struct ByEquation {
  std::vector<double> ports;  // and one more, for the ground
  std::vector<double> rows;

  void clear(const Matrix& matrix) {
    ports.assign(matrix.ports + 1, 0);
    rows.assign(matrix.rows.size(), 0);
  }
  void add_column(const Matrix& matrix, int variable, double times) {
    for (const int end : matrix.ends[variable]) ports[end] += times;
    for (const auto [row, value] : matrix.columns[variable]) rows[row] += times * value;
  }
};

}  // namespace tspcp
