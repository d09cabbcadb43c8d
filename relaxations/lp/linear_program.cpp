#include "relaxations/lp/linear_program.h"

#include <ClpDualRowSteepest.hpp>
#include <ClpEventHandler.hpp>
#include <ClpFactorization.hpp>
#include <ClpSimplex.hpp>
#include <algorithm>

#include "core/tune.h"

namespace tspcp {
namespace {

constexpr int kMostPivots = 1000000;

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
  clp_->setPerturbation(TUNE("PERT", 100));
  clp_->setSpecialOptions(TUNE("SPECIAL", 32 + 128 + 1024));
  clp_->setMoreSpecialOptions(TUNE("MORE", 0));
  if (TUNE("PERSIST", 0) > 0) clp_->setPersistenceFlag(1);
  if (TUNE("FACT", 0) > 0) clp_->factorization()->forceOtherFactorization(TUNE("FACT", 0));
  ClpDualRowSteepest steepest(TUNE("STEEP", 1));
  clp_->setDualRowPivotAlgorithm(steepest);
  const StopHandler handler(std::move(stopped));
  clp_->passInEventHandler(&handler);
}

LinearProgram::~LinearProgram() = default;

void LinearProgram::add_rows(const Batch& rows) {
  clp_->addRows(rows.size(), rows.lower.data(), rows.upper.data(), rows.starts.data(), rows.indices.data(), rows.values.data());
}

void LinearProgram::add_columns(const Batch& columns) {
  const int first = clp_->numberColumns();
  clp_->addColumns(columns.size(), columns.lower.data(), columns.upper.data(), columns.costs.data(), columns.starts.data(),
                   columns.indices.data(), columns.values.data());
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
  if (clp_->columnLower()[column] != lower || clp_->columnUpper()[column] != upper) clp_->setColumnBounds(column, lower, upper);
}

void LinearProgram::count_work(int pivots) {
  constexpr int kPivotsPerStart = 20;
  work_ += (pivots + kPivotsPerStart) * (10.0 * clp_->numberRows() + clp_->getNumElements());
}

LinearProgram::Status LinearProgram::solve(double limit) {
  clp_->setDualObjectiveLimit(limit);
  clp_->setMaximumIterations(kMostPivots);
  clp_->dual(0, TUNE("SFO", 0));
  count_work(clp_->numberIterations());
  DBG("      lp rows %d cols %d nz %d pivots %d status %d/%d value %.3f\n", clp_->numberRows(), clp_->numberColumns(), clp_->getNumElements(), clp_->numberIterations(), clp_->status(), clp_->secondaryStatus(), clp_->objectiveValue());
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

bool LinearProgram::column_is_basic(int column) const { return clp_->getColumnStatus(column) == ClpSimplex::basic; }

void LinearProgram::set_row_slack(int row, bool slack) {
  if (!clp_->statusExists()) clp_->createStatus();
  clp_->setRowStatus(row, slack ? ClpSimplex::basic : ClpSimplex::atUpperBound);
}

void LinearProgram::set_column_basic(int column, bool basic, double value) {
  clp_->setColumnStatus(column, basic ? ClpSimplex::basic : value > 0.5 ? ClpSimplex::atUpperBound : ClpSimplex::atLowerBound);
  clp_->primalColumnSolution()[column] = value;
}

std::vector<std::pair<double, double>> LinearProgram::probe(const std::vector<int>& columns, int pivots, double limit) {
  const int count = static_cast<int>(columns.size());
  // On entry the new bounds, and on return the rises.
  std::vector<double> up(count, 1);
  std::vector<double> down(count, 0);
  std::vector<double> ignored(clp_->numberColumns());
  std::vector<double*> solutions(2 * count, ignored.data());
  std::vector<int> statuses(2 * count);
  std::vector<int> spent(2 * count);
  const double room = limit - value();
  clp_->setDualObjectiveLimit(limit);
  clp_->setMaximumIterations(pivots);
  clp_->strongBranching(count, columns.data(), up.data(), down.data(), solutions.data(), statuses.data(), spent.data(), false, false, TUNE("SBO", 0));
  std::vector<std::pair<double, double>> rises;
  for (int k = 0; k < count; ++k) {
    rises.emplace_back(std::max(0.0, std::min(down[k], room)), std::max(0.0, std::min(up[k], room)));
    count_work(spent[2 * k] + spent[2 * k + 1]);
  }
  return rises;
}

}  // namespace tspcp
