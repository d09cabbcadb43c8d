#include "relaxations/simplex/dual_simplex.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace tspcp {
namespace {

// Tighter tolerances make the method chase rounding errors, and looser ones give duals that prove a weaker
// bound. Small pivots magnify errors, so one below kSafePivot is avoided where the ratio test has a choice.
constexpr double kPrimalTolerance = 1e-7;
constexpr double kDualTolerance = 1e-7;
constexpr double kLeastPivot = 1e-7;
constexpr double kSafePivot = 1e-3;
constexpr double kLeastWeight = 1e-4;
constexpr double kWeightNoise = 1e-4;  // relative; the weights need not be exact
constexpr double kMostDrift = 1e-7;    // relative, between two ways to the same number
// After so many pivots without a gain, the reduced costs are perturbed, by well above their tolerance. Doing
// it sooner or harder costs pivots to undo it, and doing it later wastes them on ties.
constexpr int kStalledPivots = 50;
constexpr double kPerturbation = 1e-5;
// A *leg* is the pivots between two refreshes: long ones let errors grow, and short ones spend time on
// refreshing. A *false end* is a result that the refresh undoes. The caps on both end a solve that goes in
// circles.
constexpr int kPivotsPerLeg = 500;
constexpr int kMostLegs = 200;
constexpr int kMostFalseEnds = 5;

double squared_length(const std::vector<double>& numbers) {
  return std::transform_reduce(numbers.begin(), numbers.end(), numbers.begin(), 0.0);
}

double largest_magnitude(std::span<const double> numbers) {
  double largest = 0;
  for (const double number : numbers) largest = std::max(largest, std::abs(number));
  return largest;
}

}  // namespace

void DualSimplex::count_ticks(double solves) {
  const double tight = at_.inverse.tight_rows();
  ticks_ += solves * 1.5 * (matrix_.variables() + matrix_.ports + tight * (10 + tight / 50));
}

// One round of iterative refinement. True if it had next to nothing to correct.
bool DualSimplex::refine_duals() {
  at_.reduced = program_.costs;
  for (int variable = 0; variable < matrix_.variables(); ++variable) {
    for (const int end : matrix_.ends[variable]) at_.reduced[variable] -= at_.duals.ports[end];
  }
  for (std::size_t row = 0; row < matrix_.rows.size(); ++row) {
    if (at_.duals.rows[row] == 0) continue;
    for (const auto [variable, entry] : matrix_.rows[row])
      at_.reduced[variable] -= entry * at_.duals.rows[row];
  }
  const auto& [ports, rows] = dual_correction_;
  at_.inverse.solve_transposed(at_.reduced, dual_correction_);
  for (int port = 0; port < matrix_.ports; ++port) at_.duals.ports[port] += ports[port];
  for (std::size_t row = 0; row < matrix_.rows.size(); ++row) at_.duals.rows[row] += rows[row];
  return largest_magnitude(rows) <= kMostDrift * (1 + largest_magnitude(at_.duals.ports));
}

bool DualSimplex::refine_values() {
  correction_.sums = program_.right_sides;
  for (int variable = 0; variable < matrix_.variables(); ++variable) {
    if (at_.values[variable] != 0) correction_.sums.add_column(matrix_, variable, -at_.values[variable]);
  }
  at_.inverse.solve(correction_);
  kernels_.add_multiple(at_.values, 1, correction_.values);
  return largest_magnitude(correction_.values) <= kMostDrift;
}

// Where the reduced cost is about zero, a variable stays at the nearer bound.
void DualSimplex::settle_at_bounds() {
  for (int variable = 0; variable < matrix_.variables(); ++variable) {
    const double lower = program_.lower[variable];
    const double upper = program_.upper[variable];
    at_.moves[variable] = 0;
    if (at_.basic[variable] != 0) continue;
    const double reduced = at_.reduced[variable];
    const bool high =
        std::abs(reduced) > 10 * kDualTolerance ? reduced < 0 : 2 * at_.values[variable] > lower + upper;
    at_.values[variable] = high ? upper : lower;
    if (lower < upper) at_.moves[variable] = high ? -1 : 1;
  }
}

// If a second refinement still corrects much, the updates have worn the inverse out.
void DualSimplex::refresh() {
  for (bool fresh = false;; at_.factorised = false) {
    if (!at_.factorised) {
      at_.inverse.factorise(at_.basic, halted_);
      count_ticks(at_.inverse.tight_rows() / 4.0);
      at_.factorised = fresh = true;
    }
    at_.duals.clear(matrix_);
    refine_duals();
    const bool duals_hold = refine_duals();
    settle_at_bounds();
    const bool values_hold = refine_values() || refine_values();
    count_ticks(4);
    if (fresh || (duals_hold && values_hold)) break;
  }
  at_.value = std::transform_reduce(at_.values.begin(), at_.values.end(), program_.costs.begin(), 0.0);
}

// `side` is 1 if the leaving variable lies above its bounds, and -1 if below.
void DualSimplex::compute_row(int leaving, double side) {
  row_.assign(at_.values.size(), 0);
  row_[leaving] = side;
  at_.inverse.solve_transposed(row_, row_duals_);
  row_[leaving] = -side;
  at_.weights[leaving] = squared_length(row_duals_.ports) + squared_length(row_duals_.rows);
}

void DualSimplex::weigh(int variable) {
  if (halted_()) return;
  compute_row(variable, 1);
  count_ticks(1);
}

// The dual step passes the blockers in groups that are tied within the tolerance. A group is flipped to its
// other bounds while that leaves some of the leaving variable's `excess`. The next gives its largest pivot.
// -1 if all of them together cannot make up the excess.
int DualSimplex::choose_entering(double excess) {
  blockers_.resize(row_.size());
  int count = 0;
  for (int variable = 0; variable < matrix_.variables(); ++variable) {
    const double move = at_.moves[variable];
    blockers_[count].variable = variable;
    count += row_[variable] * move < -kLeastPivot ? 1 : 0;
  }
  std::span<Blocker> left = std::span(blockers_).first(count);
  for (auto& [variable, rate, room] : left) {
    rate = std::abs(row_[variable]);
    room = std::max(0.0, at_.reduced[variable] * at_.moves[variable] + kDualTolerance);
  }
  flips_.clear();
  Blocker chosen{-1, 0, 0};
  std::size_t flips_before_chosen = 0;
  while (!left.empty() && excess > kPrimalTolerance) {
    double step = left[0].room / left[0].rate;
    for (const Blocker& blocker : left) step = std::min(step, blocker.room / blocker.rate);
    const std::size_t flips_before = flips_.size();
    Blocker largest{-1, 0, 0};
    std::size_t kept = 0;
    for (const Blocker blocker : left) {
      if (blocker.room - kDualTolerance > step * blocker.rate * (1 + 1e-12)) {
        left[kept++] = blocker;
        continue;
      }
      flips_.push_back(blocker.variable);
      excess -= blocker.rate * (program_.upper[blocker.variable] - program_.lower[blocker.variable]);
      if (blocker.rate > largest.rate) largest = blocker;
    }
    left = left.first(kept);
    if (largest.rate >= std::min(kSafePivot, chosen.rate)) {
      chosen = largest;
      flips_before_chosen = flips_before;
    }
  }
  flips_.resize(flips_before_chosen);
  return excess > kPrimalTolerance ? -1 : chosen.variable;
}

// Moves the variables in `flips_` to their other bounds. `correction_` gets what the basic ones must make up.
void DualSimplex::flip() {
  correction_.sums.clear(matrix_);
  for (const int variable : flips_) {
    const double other = at_.moves[variable] > 0 ? program_.upper[variable] : program_.lower[variable];
    const double change = other - std::exchange(at_.values[variable], other);
    at_.moves[variable] = -at_.moves[variable];
    at_.value += change * at_.reduced[variable];
    correction_.sums.add_column(matrix_, variable, -change);
  }
}

// False if the row and the column disagree about the pivot.
bool DualSimplex::exchange(int leaving, int entering, double side) {
  column_.sums.clear(matrix_);
  column_.sums.add_column(matrix_, entering, 1);
  for (double& dual : row_duals_.ports) dual *= side;
  for (double& dual : row_duals_.rows) dual *= side;
  overlap_.sums = row_duals_;
  overlap_.noise = kWeightNoise * std::sqrt(at_.weights[leaving]);
  if (flips_.empty()) {
    at_.inverse.solve(column_, overlap_);
  } else {
    flip();
    at_.inverse.solve(column_, overlap_, correction_);
    kernels_.add_multiple(at_.values, 1, correction_.values);
  }
  const double pivot = column_.values[leaving];
  if (!(std::abs(pivot + side * row_[entering]) < 100 * kMostDrift * std::abs(pivot))) return false;
  if (!at_.inverse.exchange(leaving, entering, row_duals_, column_.values)) return false;
  const double weight = at_.weights[leaving] / (pivot * pivot);
  kernels_.update_weights(at_.weights, column_.values, overlap_.values, weight, -2 / pivot, kLeastWeight);
  at_.weights[entering] = std::max(weight, kLeastWeight);

  // A reduced cost of the wrong sign is taken for zero, which shifts that cost until the next refresh.
  const double reduced = at_.reduced[entering] * at_.moves[entering] > 0 ? at_.reduced[entering] : 0;
  at_.reduced[leaving] = 0;
  kernels_.add_multiple(at_.reduced, -reduced / row_[entering], row_);
  const double bound = side > 0 ? program_.upper[leaving] : program_.lower[leaving];
  const double change = (at_.values[leaving] - bound) / pivot;
  kernels_.add_multiple(at_.values, -change, column_.values);
  at_.values[entering] += change;
  at_.values[leaving] = bound;
  at_.value += change * reduced;

  at_.basic[entering] = 1;
  at_.basic[leaving] = 0;
  at_.moves[entering] = 0;
  at_.moves[leaving] = program_.lower[leaving] < program_.upper[leaving] ? -side : 0;
  count_ticks(4);
  return true;
}

// Breaks the ties among the reduced costs, until the next refresh.
void DualSimplex::perturb() {
  for (int variable = 0; variable < matrix_.variables(); ++variable)
    at_.reduced[variable] += at_.moves[variable] * kPerturbation * (1 + random_.fraction());
}

DualSimplex::Status DualSimplex::pivot(double limit, int most_pivots) {
  for (int pivots = 0, stalled = 0; at_.value <= limit; ++pivots) {
    const int leaving =
        kernels_.farthest_outside(at_.values, program_.lower, program_.upper, at_.weights, kPrimalTolerance);
    if (leaving < 0) return Status::kOptimal;
    if (pivots == most_pivots || halted_()) return Status::kUnfinished;
    const double above = at_.values[leaving] - program_.upper[leaving];
    const double side = above > 0 ? 1 : -1;
    compute_row(leaving, side);
    const int entering = choose_entering(above > 0 ? above : program_.lower[leaving] - at_.values[leaving]);
    if (entering < 0) return Status::kInfeasible;
    const double before = at_.value;
    if (!exchange(leaving, entering, side)) {
      at_.factorised = false;
      return Status::kUnfinished;
    }
    stalled = at_.value > before + kDualTolerance * kPrimalTolerance ? 0 : stalled + 1;
    if (stalled == kStalledPivots) perturb();
  }
  return Status::kAboveLimit;
}

// A result counts only if it still holds after a refresh. If rounding keeps undoing it, it is accepted as it
// is.
DualSimplex::Status DualSimplex::solve(double limit) {
  refresh();
  for (int leg = 0, false_ends = 0; leg < kMostLegs + matrix_.ports / 10 && !halted_(); ++leg) {
    const Status status = pivot(limit, kPivotsPerLeg);
    if (status != Status::kUnfinished && false_ends++ == kMostFalseEnds) return status;
    refresh();
    if (status == Status::kInfeasible && pivot(limit, 1) == status) return status;
    if (status == Status::kOptimal || status == Status::kAboveLimit) {
      if (const Status now = pivot(limit, 0); now != Status::kUnfinished) return now;
    }
  }
  return Status::kUnfinished;
}

}  // namespace tspcp
