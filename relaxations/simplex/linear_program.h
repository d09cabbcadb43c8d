// A linear program over the arcs of a tour, which is edited and solved again many times.
//
// Each *column* is an arc between two ports, and those at a port add up to its degree. Each *row* puts an
// upper limit on a weighted sum of columns. Both are numbered in the order in which they were added, without
// gaps.
//
// Nothing that it returns needs to be trusted: its duals serve as multipliers, from which the bound is
// computed again exactly.
#pragma once

#include <array>
#include <functional>
#include <span>
#include <vector>

#include "relaxations/simplex/dual_simplex.h"

namespace tspcp {

class LinearProgram {
 public:
  static constexpr double kUnlimited = 1e30;
  using Status = DualSimplex::Status;
  using Line = Matrix::Line;

  // Names a column, or the slack of a row, or the artificial of a port, until the next deletion.
  enum class Variable : int {};
  // What is kept of a variable to return to a basis.
  struct Standing {
    float value = 0;
    float weight = 0;  // positive if it is basic

    bool basic() const { return weight > 0; }
  };

  LinearProgram(int ports, int degree, std::function<bool()> halted);
  LinearProgram(const LinearProgram&) = delete;
  LinearProgram& operator=(const LinearProgram&) = delete;

  // It lies between 0 and 1. The entries are by row.
  void add_column(std::array<int, 2> ends, double cost, Line entries);
  // The entries are by column.
  void add_row(Line entries, double limit);
  void delete_columns(std::span<const int> columns);
  void delete_rows(std::span<const int> rows);
  void set_bounds(int column, double lower, double upper);
  // The row's sum stays at most so far below its limit. With 0, it is an equation.
  void set_most_slack(int row, double most) { program_.upper[program_.matrix.slacks[row]] = most; }
  void set_row_limit(int row, double limit) { program_.right_sides.rows[row] = limit; }

  Variable column(int index) const { return Variable{columns_[index]}; }
  Variable slack(int row) const { return Variable{program_.matrix.slacks[row]}; }
  static Variable artificial(int port) { return Variable{port}; }

  // Minimises from the last basis, and may end once the value is above `limit`.
  Status solve(double limit);
  double value() const { return vertex_.value; }
  double value(Variable variable) const { return vertex_.values[static_cast<int>(variable)]; }
  bool is_basic(Variable variable) const { return vertex_.basic[static_cast<int>(variable)] != 0; }
  // Those of the rows are not positive.
  const ByEquation& duals() const { return vertex_.duals; }
  // After kInfeasible: a direction in which the duals can go for ever.
  const ByEquation& ray() const { return simplex_.ray(); }

  Standing standing(Variable variable) const;
  // If the basic variables are then no basis, the next solve mends that.
  void set_standing(Variable variable, Standing standing);

  // The values reached in a few pivots with a basic variable held at 0, and at `high` or more; kUnlimited for
  // a side that is infeasible or above `limit`. The list ends at the first variable with two such sides.
  struct Trial {
    Variable variable;
    double high;
  };
  std::vector<std::array<double, 2>> probe(std::span<const Trial> trials, int pivots, double limit);

  // The ticks of the simplex method so far (core/problem/work.h).
  double ticks() const { return simplex_.ticks(); }

 private:
  int add_variable(std::array<int, 2> ends, double cost, double upper, Line entries);
  void delete_variables(std::span<const int> doomed);
  std::array<Lanes*, 7> by_variable();
  void pad();
  void weigh_new_slacks();

  Program program_;
  Vertex vertex_;
  Vertex saved_;
  DualSimplex simplex_;
  std::vector<int> columns_;  // their variables
};

}  // namespace tspcp
