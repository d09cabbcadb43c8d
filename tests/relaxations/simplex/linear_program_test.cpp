#include "relaxations/simplex/linear_program.h"

#include <gtest/gtest.h>

#include <numeric>

namespace tspcp {
namespace {

using LpStatus = LinearProgram::Status;

// A random program, written out in full beside the one under test. Duality judges each answer.
class MirroredProgram {
 public:
  MirroredProgram(int ports, bool bipartite, std::uint64_t seed)
      : ports_(ports), degree_(bipartite ? 1 : 2), random_(seed), lp_(ports, degree_, [] { return false; }) {
    for (int k = 0; k < 5 * ports; ++k) add_column();
  }

  void edit() {
    const int column = random_.below(columns_.size());
    switch (random_.below(6)) {
      case 0:
        return add_column();
      case 1:
        lp_.delete_columns(std::array{column});
        columns_.erase(columns_.begin() + column);
        return add_column();
      case 2:
        columns_[column].upper = random_.below(3) > 0 ? 1 : 0;
        columns_[column].lower = random_.below(3) > 0 ? 0 : columns_[column].upper;
        return lp_.set_bounds(column, columns_[column].lower, columns_[column].upper);
      case 3:
        return delete_row();
      default:
        return add_row();
    }
  }

  LpStatus solve_and_judge() {
    const LpStatus status = lp_.solve(LinearProgram::kUnlimited);
    if (status == LpStatus::kInfeasible) {
      EXPECT_GT(dual_bound(lp_.ray(), 0), 1e-8);
    } else {
      EXPECT_EQ(status, LpStatus::kOptimal);
      EXPECT_NEAR(cost_of_feasible_solution(), lp_.value(), 1e-4);
      EXPECT_NEAR(dual_bound(lp_.duals(), 1), lp_.value(), 1e-3);
    }
    return status;
  }

  // With pivots enough, a probe gives what a solve gives, and it leaves no trace.
  void judge_probe() {
    const int column = random_.below(columns_.size());
    if (!lp_.is_basic(lp_.column(column)) || columns_[column].lower == columns_[column].upper) return;
    const double before = lp_.value();
    const auto sides =
        lp_.probe(std::array{LinearProgram::Trial{lp_.column(column), 1}}, 1000, LinearProgram::kUnlimited);
    EXPECT_NEAR(lp_.value(), before, 1e-4);
    for (const int side : {0, 1}) {
      lp_.set_bounds(column, side, side);
      const bool feasible = lp_.solve(LinearProgram::kUnlimited) == LpStatus::kOptimal;
      EXPECT_NEAR(sides[0][side], feasible ? lp_.value() : LinearProgram::kUnlimited, 1e-2);
    }
    lp_.set_bounds(column, 0, 1);
  }

  int tight_rows() const {
    return static_cast<int>(
        std::ranges::count_if(lp_.duals().rows, [](double dual) { return dual < -1e-6; }));
  }

 private:
  struct Column {
    std::array<int, 2> ends;
    double cost;
    double lower = 0;
    double upper = 1;
    std::vector<float> entries;
  };

  float random_entry() { return random_.below(3) > 0 ? 0 : static_cast<float>(random_.between(-2, 4)) / 2; }

  void add_column() {
    const int half = ports_ / 2;
    const int u = random_.below(degree_ == 1 ? half : ports_);
    const int v = degree_ == 1 ? half + random_.below(half) : (u + 1 + random_.below(ports_ - 1)) % ports_;
    Column& column = columns_.emplace_back(Column{{u, v}, 1.0 * random_.between(-5, 20)});
    LinearProgram::Line line;
    for (int row = 0; row < std::ssize(limits_); ++row) {
      if (column.entries.emplace_back(random_entry()) != 0) line.push_back({row, column.entries.back()});
    }
    lp_.add_column(column.ends, column.cost, line);
  }

  // It cuts off the last solution.
  void add_row() {
    LinearProgram::Line line;
    limits_.push_back(-0.25);
    for (int k = 0; k < std::ssize(columns_); ++k) {
      const float entry = columns_[k].entries.emplace_back(random_entry());
      if (entry != 0) line.push_back({k, entry});
      limits_.back() += entry * std::clamp(lp_.value(lp_.column(k)), 0.0, 1.0);
    }
    lp_.add_row(line, limits_.back());
  }

  void delete_row() {
    if (limits_.empty()) return;
    const int row = random_.below(limits_.size());
    lp_.delete_rows(std::array{row});
    limits_.erase(limits_.begin() + row);
    for (Column& column : columns_) column.entries.erase(column.entries.begin() + row);
  }

  double cost_of_feasible_solution() const {
    std::vector<double> degrees(ports_);
    std::vector<double> left = limits_;
    double cost = 0;
    for (int k = 0; k < std::ssize(columns_); ++k) {
      const double x = lp_.value(lp_.column(k));
      EXPECT_NEAR(x, std::clamp(x, columns_[k].lower, columns_[k].upper), 1e-6);
      for (const int end : columns_[k].ends) degrees[end] += x;
      for (std::size_t row = 0; row < left.size(); ++row) left[row] -= x * columns_[k].entries[row];
      cost += x * columns_[k].cost;
    }
    for (const double degree : degrees) EXPECT_NEAR(degree, degree_, 1e-6);
    for (const double slack : left) EXPECT_GT(slack, -1e-6);
    return cost;
  }

  double dual_bound(const ByEquation& duals, double cost_factor) const {
    double bound = degree_ * std::reduce(duals.ports.begin(), duals.ports.begin() + ports_);
    for (std::size_t row = 0; row < limits_.size(); ++row)
      bound += std::min(duals.rows[row], 0.0) * limits_[row];
    for (const auto& [ends, cost, lower, upper, entries] : columns_) {
      double reduced = cost_factor * cost - duals.ports[ends[0]] - duals.ports[ends[1]];
      for (std::size_t row = 0; row < limits_.size(); ++row)
        reduced -= std::min(duals.rows[row], 0.0) * entries[row];
      bound += reduced * (reduced > 0 ? lower : upper);
    }
    return bound;
  }

  int ports_;
  int degree_;
  Random random_;
  LinearProgram lp_;
  std::vector<Column> columns_;
  std::vector<double> limits_;
};

TEST(LinearProgram, DualityHoldsAfterEachEdit) {
  int infeasible = 0;
  int tight_rows = 0;
  for (int seed = 0; seed < 100; ++seed) {
    SCOPED_TRACE(seed);
    MirroredProgram program(6 + 2 * (seed % 9), seed % 2 == 1, seed);
    for (int step = 0; step < 60 && !HasFailure(); ++step) {
      if (program.solve_and_judge() == LpStatus::kInfeasible) {
        ++infeasible;
      } else {
        tight_rows = std::max(tight_rows, program.tight_rows());
        program.judge_probe();
      }
      for (int edits = 0; edits <= step % 3; ++edits) program.edit();
    }
  }
  EXPECT_GT(infeasible, 100);
  EXPECT_GT(tight_rows, 10);
}

// Only one half fits any side of a triangle whose corners have degree 1.
TEST(LinearProgram, ReportsOnlyTheProbesThatWereTried) {
  LinearProgram program(3, 1, [] { return false; });
  for (int k = 0; k < 3; ++k) program.add_column({k, (k + 1) % 3}, k + 1, {});
  ASSERT_EQ(program.solve(LinearProgram::kUnlimited), LpStatus::kOptimal);
  EXPECT_NEAR(program.value(), 3, 1e-9);
  const std::vector<LinearProgram::Trial> trials = {{program.column(0), 1}, {program.column(1), 1}};
  const auto values = program.probe(trials, 100, LinearProgram::kUnlimited);
  ASSERT_EQ(values.size(), 1U);
  EXPECT_EQ(values[0][0], LinearProgram::kUnlimited);
  EXPECT_EQ(values[0][1], LinearProgram::kUnlimited);
}

TEST(LinearProgram, HasARayHoweverTheCostsAreScaled) {
  for (const double unit : {1.0, 1e15, -1e15}) {
    LinearProgram program(3, 3, [] { return false; });
    for (int k = 0; k < 3; ++k) program.add_column({k, (k + 1) % 3}, (k + 1) * unit, {});
    ASSERT_EQ(program.solve(LinearProgram::kUnlimited), LpStatus::kInfeasible);
    EXPECT_GT(program.ray().ports[0] + program.ray().ports[1] + program.ray().ports[2], 0) << unit;
  }
}

}  // namespace
}  // namespace tspcp
