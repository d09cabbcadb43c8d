// Solves equations with a basis of the Matrix, and with its transpose.
//
// The basis has three parts (after the generalised upper bounds of Dantzig and Van Slyke, 1967, and the
// embedded networks of Chen and Saigal, 1977). The keys (key_forest.h) solve the degree equations. A row
// whose slack is basic is solved by that slack. What remains are the *tight* rows and as many *extra*
// variables, and only that block of the inverse is stored. It is small, so it is kept dense, and a pivot
// updates it in place.
#pragma once

#include <span>
#include <vector>

#include "relaxations/simplex/dense_block.h"
#include "relaxations/simplex/key_forest.h"

namespace tspcp {

class BasisInverse {
 public:
  explicit BasisInverse(const Matrix& matrix) : matrix_(&matrix) {}

  // Starts afresh from the variables that `basic` marks. If they are no basis, or a halt cuts the inversion
  // short, `basic` is changed into one.
  void factorise(std::vector<char>& basic, const std::function<bool()>& halted);
  // These keep the basis: a new row's slack is basic, and so was that of a dropped row. Dropped variables
  // and rows have the number -1.
  void add_row(int row) { loose_.push_back(row); }
  void renumber(std::span<const int> variables, std::span<const int> rows);
  int tight_rows() const { return static_cast<int>(tight_.size()); }

  // Right sides, and the values of the basic variables that add up to them; the other values are zero.
  struct System {
    ByEquation sums;
    Lanes values;
    double noise = kNoise;  // smaller numbers on the way are left out
  };
  // Finds the values of each system, and overwrites its sums. Several systems share one pass over the loose
  // rows.
  template <class... Systems>
  void solve(Systems&... systems);
  // The `duals` under which no basic variable has a reduced cost. Turns `costs` into the reduced costs.
  void solve_transposed(Lanes& costs, ByEquation& duals);

  // `row` are the duals for a cost of 1 on `leaving`, and `column` the values that make up `entering`. False,
  // with nothing changed, if the two show no pivot.
  bool exchange(int leaving, int entering, const ByEquation& row, const Lanes& column);

 private:
  void solve_tight(System& system);
  template <class Factor>
  std::span<const Multiple> list_multiples(std::size_t count, double noise, Factor factor_of);
  int heir_of_key(int key, int entering);

  const Matrix* matrix_;
  KeyForest forest_;
  std::vector<int> loose_;  // the rows that are not tight
  std::vector<int> tight_;  // by line of the block
  std::vector<int> extra_;  // by column of the block
  DenseBlock block_;

  std::vector<double> at_ports_;
  std::vector<double> left_;
  std::vector<Multiple> multiples_;
  Lanes by_extra_;
  std::vector<double> zero_costs_;
};

template <class... Systems>
void BasisInverse::solve(Systems&... systems) {
  (solve_tight(systems), ...);
  const std::array values{systems.values.data()...};
  for (const int row : loose_) {
    std::array left{systems.sums.rows[row]...};
    for (const auto [variable, entry] : matrix_->rows[row]) {
#pragma GCC unroll 4
      for (std::size_t k = 0; k < left.size(); ++k) left[k] -= entry * values[k][variable];
    }
    for (std::size_t k = 0; k < left.size(); ++k) values[k][matrix_->slacks[row]] = left[k];
  }
}

}  // namespace tspcp
