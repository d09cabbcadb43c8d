#include "relaxations/lp/linear_program.h"

#include <ClpDualRowSteepest.hpp>
#include <ClpEventHandler.hpp>
#include <ClpSimplex.hpp>
#include <algorithm>
#include <numeric>

namespace tspcp {
namespace {

constexpr int kMostPivots = 1000000;
// Keep the ray of an infeasible program, and skip CLP's checks of the matrix and of small infeasibilities.
constexpr unsigned kLeanOptions = 32 | 128 | 1024;

class StopHandler : public ClpEventHandler {
 public:
  explicit StopHandler(std::function<bool()> stopped) : stopped_(std::move(stopped)) {}
  ClpEventHandler* clone() const override { return new StopHandler(*this); }
  int event(Event which) override { return which == endOfIteration && stopped_() ? 0 : -1; }

 private:
  std::function<bool()> stopped_;
};

}  // namespace

LinearProgram::LinearProgram(std::function<bool()> stopped) : clp_(std::make_unique<ClpSimplex>()) {
  clp_->setLogLevel(0);
  clp_->scaling(0);
  clp_->setSpecialOptions(kLeanOptions);
  ClpDualRowSteepest steepest;
  clp_->setDualRowPivotAlgorithm(steepest);
  const StopHandler handler(std::move(stopped));
  clp_->passInEventHandler(&handler);
}

LinearProgram::~LinearProgram() = default;

void LinearProgram::add_rows(const Batch& rows) {
  clp_->addRows(rows.size(), rows.lower.data(), rows.upper.data(), rows.starts.data(), rows.indices.data(),
                rows.values.data());
}

void LinearProgram::add_columns(const Batch& columns) {
  const int first = clp_->numberColumns();
  clp_->addColumns(columns.size(), columns.lower.data(), columns.upper.data(), columns.costs.data(),
                   columns.starts.data(), columns.indices.data(), columns.values.data());
  for (int column = first; clp_->statusExists() && column < clp_->numberColumns(); ++column) {
    clp_->setColumnStatus(column, ClpSimplex::atLowerBound);
  }
}

void LinearProgram::delete_rows(const std::vector<int>& rows) {
  if (!rows.empty()) clp_->deleteRows(static_cast<int>(rows.size()), rows.data());
}

void LinearProgram::delete_columns(const std::vector<int>& columns) {
  if (!columns.empty()) clp_->deleteColumns(static_cast<int>(columns.size()), columns.data());
}

void LinearProgram::set_bounds(int column, double lower, double upper) {
  if (clp_->columnLower()[column] != lower || clp_->columnUpper()[column] != upper)
    clp_->setColumnBounds(column, lower, upper);
}

void LinearProgram::count_work(int pivots) {
  constexpr int kPivotsPerStart = 20;
  work_ += (pivots + kPivotsPerStart) * (10.0 * clp_->numberRows() + clp_->getNumElements());
}

LinearProgram::Status LinearProgram::solve(double limit) {
  clp_->setDualObjectiveLimit(limit);
  clp_->setMaximumIterations(kMostPivots);
  clp_->dual();
  count_work(clp_->numberIterations());
  if (clp_->status() == 0) return Status::kOptimal;
  if (clp_->status() != 1) return Status::kFailed;
  return clp_->secondaryStatus() == 1 ? Status::kAboveLimit : Status::kInfeasible;
}

double LinearProgram::value() const { return clp_->objectiveValue(); }

std::span<const double> LinearProgram::solution() const {
  return {clp_->primalColumnSolution(), static_cast<std::size_t>(clp_->numberColumns())};
}

std::span<const double> LinearProgram::duals() const {
  return {clp_->dualRowSolution(), static_cast<std::size_t>(clp_->numberRows())};
}

std::vector<double> LinearProgram::ray() const {
  const std::unique_ptr<double[]> ray(clp_->infeasibilityRay());
  return ray ? std::vector(ray.get(), ray.get() + clp_->numberRows()) : std::vector<double>();
}

bool LinearProgram::row_is_slack(int row) const { return clp_->getRowStatus(row) == ClpSimplex::basic; }

bool LinearProgram::column_is_basic(int column) const {
  return clp_->getColumnStatus(column) == ClpSimplex::basic;
}

void LinearProgram::set_row_slack(int row, bool slack) {
  if (!clp_->statusExists()) clp_->createStatus();
  clp_->setRowStatus(row, slack ? ClpSimplex::basic : ClpSimplex::atUpperBound);
}

void LinearProgram::set_column_basic(int column, bool basic, double value) {
  clp_->setColumnStatus(column, basic         ? ClpSimplex::basic
                                : value > 0.5 ? ClpSimplex::atUpperBound
                                              : ClpSimplex::atLowerBound);
  clp_->primalColumnSolution()[column] = value;
}

std::vector<std::pair<double, double>> LinearProgram::probe(const std::vector<int>& columns, int pivots,
                                                            double limit) {
  const int count = static_cast<int>(columns.size());
  const std::size_t width = clp_->numberColumns();
  std::vector<double> up(count, 1);
  std::vector<double> down(count, 0);
  std::vector<double> points(2 * count * width);
  std::vector<double*> solutions(2 * count);
  for (std::size_t k = 0; k < solutions.size(); ++k) solutions[k] = &points[k * width];
  std::vector<int> statuses(2 * count);
  std::vector<int> spent(2 * count);
  const double before = value();
  clp_->setDualObjectiveLimit(limit);
  clp_->setMaximumIterations(pivots);
  clp_->strongBranching(count, columns.data(), up.data(), down.data(), solutions.data(), statuses.data(),
                        spent.data(), false, false);
  // The rises that CLP reports never fall from one trial to the next, so they are taken from the points.
  const auto rise = [&](int trial) {
    constexpr int kInfeasible = 1;
    const double reached =
        std::inner_product(solutions[trial], solutions[trial] + width, clp_->objective(), 0.0);
    return std::max(0.0, (statuses[trial] == kInfeasible ? limit : std::min(reached, limit)) - before);
  };
  std::vector<std::pair<double, double>> rises;
  for (int k = 0; k < count; ++k) {
    rises.emplace_back(rise(2 * k), rise(2 * k + 1));
    count_work(spent[2 * k] + spent[2 * k + 1]);
  }
  return rises;
}

}  // namespace tspcp
