// A thin wrapper around COIN-OR CLP's dual simplex method. Nothing that it returns is trusted: its
// duals are only used as multipliers, from which the bound is computed again exactly. If CLP throws or aborts
// while it pivots, the program is loaded into a fresh solver and that call reports a failure. If it does so
// anywhere else, LibraryFailure is thrown.
#pragma once

#include <array>
#include <functional>
#include <memory>
#include <span>
#include <vector>

class ClpSimplex;

namespace tspcp {

class LinearProgram {
 public:
  static constexpr double kUnlimited = 1e30;

  // Rows or columns to be added, one after the other.
  struct Batch {
    std::vector<int> starts = {0};
    std::vector<int> indices;
    std::vector<double> values;
    std::vector<double> lower;
    std::vector<double> upper;
    std::vector<double> costs;  // columns only

    void add_entry(int index, double value) {
      indices.push_back(index);
      values.push_back(value);
    }
    void finish(double low, double high) {
      starts.push_back(static_cast<int>(indices.size()));
      lower.push_back(low);
      upper.push_back(high);
    }
    int size() const { return static_cast<int>(lower.size()); }
  };
  enum class Status { kOptimal, kAboveLimit, kInfeasible, kFailed };

  explicit LinearProgram(std::function<bool()> stopped);
  ~LinearProgram();

  void add_rows(const Batch& rows);
  void add_columns(const Batch& columns);
  void delete_rows(const std::vector<int>& rows);
  void delete_columns(const std::vector<int>& columns);
  double row_limit(int row) const;
  void set_row_limit(int row, double upper);
  void set_bounds(int column, double lower, double upper);

  // Minimises from the last basis, and may stop once the value is above `limit`.
  Status solve(double limit);
  double value() const;
  std::span<const double> solution() const;
  std::span<const double> duals() const;
  // After kInfeasible: row multipliers that prove it, up to their sign. May be empty.
  std::vector<double> ray();
  bool row_is_slack(int row) const;
  bool column_is_basic(int column) const;
  // A row that is not slack is at its upper bound; a column that is not basic is at the bound nearer to
  // `value`.
  void set_row_slack(int row, bool slack);
  void set_column_basic(int column, bool basic, double value);

  // The values reached in a few pivots with a column at 0, and at 1; kUnlimited for a side that is infeasible
  // or above `limit`. CLP stops at the first column with two such sides, so the list may be shorter.
  std::vector<std::array<double, 2>> probe(const std::vector<int>& columns, int pivots, double limit);

  // Pivots so far, each weighed by the size of the program: a repeatable measure of time.
  double work() const { return work_; }

 private:
  void start_solver();
  bool pivot(const std::function<void()>& call);
  Status run_dual(double limit);
  std::vector<double> stored_ray() const;
  void count_work(int pivots);

  std::function<bool()> stopped_;
  std::vector<std::unique_ptr<ClpSimplex>> failed_;  // too broken to be used again
  std::unique_ptr<ClpSimplex> clp_;
  double work_ = 0;
};

}  // namespace tspcp
