// The dual simplex method, with the steepest edges of Forrest and Goldfarb (1992), the ratio test of Harris
// (1973), and bound flips (Fourer, 1994).
//
// Every variable has two bounds, so any basis is made dual feasible by putting each other variable at the
// bound that its reduced cost asks for. No first phase is needed, and no primal method.
#pragma once

#include <functional>
#include <vector>

#include "core/graph/random.h"
#include "relaxations/simplex/basis_inverse.h"

namespace tspcp {

// Minimise the costs, where the variables lie within their bounds and meet the right sides.
struct Program {
  Matrix matrix;
  ByEquation right_sides;
  Lanes costs;  // by variable, as the bounds
  Lanes lower;
  Lanes upper;
};

// A basis with all that follows from it. A copy can be assigned back, to undo pivots.
struct Vertex {
  explicit Vertex(const Matrix& matrix) : inverse(matrix) {}

  BasisInverse inverse;
  std::vector<char> basic;  // by variable, as are the four arrays below
  Lanes values;
  Lanes reduced;
  Lanes moves;       // the way that it can leave its bound: 1 or -1, and 0 if it is basic or fixed
  Lanes weights;     // of a basic variable: the squared length of its row of the inverse
  ByEquation duals;  // only up to date after a solve
  double value = 0;
  bool factorised = false;
};

class DualSimplex {
 public:
  enum class Status { kOptimal, kAboveLimit, kInfeasible, kUnfinished };

  DualSimplex(const Program& program, Vertex& vertex, std::function<bool()> halted)
      : program_(program), matrix_(program.matrix), at_(vertex), halted_(std::move(halted)) {}

  // Starts from the vertex's basis, whatever has changed in the program. May end once the value is above
  // `limit`.
  Status solve(double limit);
  // Goes on from a solve for a few pivots, after the bounds of a basic variable have narrowed. The result is
  // an estimate.
  Status pivot(double limit, int most_pivots);
  // Computes the values, the duals and the reduced costs afresh.
  void refresh();
  void weigh(int variable);

  // After kInfeasible: a direction in which the duals can go for ever.
  const ByEquation& ray() const { return row_duals_; }
  double ticks() const { return ticks_; }

 private:
  // A variable whose reduced cost falls by `rate` for each unit of the dual step, and has `room` to fall.
  struct Blocker {
    int variable;
    double rate;
    double room;
  };

  bool refine_duals();
  bool refine_values();
  void settle_at_bounds();
  void compute_row(int leaving, double side);
  int choose_entering(double excess);
  void flip();
  bool exchange(int leaving, int entering, double side);
  void perturb();
  void count_ticks(double solves);

  const Program& program_;
  const Matrix& matrix_;
  Vertex& at_;
  std::function<bool()> halted_;
  const VectorKernels& kernels_ = vector_kernels();
  Random random_;
  double ticks_ = 0;

  Lanes row_;  // how the reduced costs change with the dual step
  ByEquation row_duals_;
  BasisInverse::System column_;      // of the entering variable
  BasisInverse::System overlap_;     // of each row of the inverse with the leaving one
  BasisInverse::System correction_;  // to the values
  ByEquation dual_correction_;
  std::vector<Blocker> blockers_;
  std::vector<int> flips_;
};

}  // namespace tspcp
