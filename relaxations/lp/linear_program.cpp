#include "relaxations/lp/linear_program.h"

#include <ClpDualRowSteepest.hpp>
#include <ClpEventHandler.hpp>
#include <ClpSimplex.hpp>
#include <algorithm>
#include <numeric>

#include "core/problem/stop.h"
#include "relaxations/lp/clp_guard.h"

namespace tspcp {
namespace {

constexpr int kMostPivots = 1000000;
constexpr std::size_t kMostFailures = 20;
// CLP's special options.
constexpr unsigned kRayInBranchAndBound = 32;
constexpr unsigned kNoMatrixChecks = 128;
constexpr unsigned kInBranchAndBound = 1024;

[[noreturn]] void give_up() { throw LibraryFailure("the LP solver CLP has failed"); }

void edit(const std::function<void()>& call) {
  if (!survives(call)) give_up();
}

class StopHandler : public ClpEventHandler {
 public:
  explicit StopHandler(std::function<bool()> stopped) : stopped_(std::move(stopped)) {}
  ClpEventHandler* clone() const override { return new StopHandler(*this); }
  int event(Event which) override { return which == endOfIteration && stopped_() ? 0 : -1; }

 private:
  std::function<bool()> stopped_;
};

}  // namespace

LinearProgram::LinearProgram(std::function<bool()> stopped) : stopped_(std::move(stopped)) { start_solver(); }

void LinearProgram::start_solver() {
  clp_ = std::make_unique<ClpSimplex>();
  clp_->setLogLevel(0);
  clp_->scaling(0);
  clp_->setSpecialOptions(kRayInBranchAndBound | kNoMatrixChecks | kInBranchAndBound);
  ClpDualRowSteepest steepest;
  clp_->setDualRowPivotAlgorithm(steepest);
  const StopHandler handler(stopped_);
  clp_->passInEventHandler(&handler);
}

LinearProgram::~LinearProgram() = default;

void LinearProgram::add_rows(const Batch& rows) {
  edit([&] {
    clp_->addRows(rows.size(), rows.lower.data(), rows.upper.data(), rows.starts.data(), rows.indices.data(),
                  rows.values.data());
  });
}

void LinearProgram::add_columns(const Batch& columns) {
  const int first = clp_->numberColumns();
  edit([&] {
    clp_->addColumns(columns.size(), columns.lower.data(), columns.upper.data(), columns.costs.data(),
                     columns.starts.data(), columns.indices.data(), columns.values.data());
  });
  for (int column = first; clp_->statusExists() && column < clp_->numberColumns(); ++column) {
    clp_->setColumnStatus(column, ClpSimplex::atLowerBound);
  }
}

void LinearProgram::delete_rows(const std::vector<int>& rows) {
  if (!rows.empty()) edit([&] { clp_->deleteRows(static_cast<int>(rows.size()), rows.data()); });
}

void LinearProgram::delete_columns(const std::vector<int>& columns) {
  if (!columns.empty()) edit([&] { clp_->deleteColumns(static_cast<int>(columns.size()), columns.data()); });
}

void LinearProgram::set_bounds(int column, double lower, double upper) {
  if (clp_->columnLower()[column] != lower || clp_->columnUpper()[column] != upper)
    clp_->setColumnBounds(column, lower, upper);
}

double LinearProgram::row_limit(int row) const { return clp_->rowUpper()[row]; }

void LinearProgram::set_row_limit(int row, double upper) { clp_->setRowUpper(row, upper); }

void LinearProgram::count_work(int pivots) {
  constexpr int kPivotsPerStart = 20;
  work_ += (pivots + kPivotsPerStart) * (10.0 * clp_->numberRows() + clp_->getNumElements());
}

// Pivoting leaves the matrix and the costs alone, so they can be read from a solver that has failed. A probe
// may have left a bound changed, but callers set those before each solve.
bool LinearProgram::pivot(const std::function<void()>& call) {
  if (survives(call)) return true;
  const ClpSimplex& old = *failed_.emplace_back(std::move(clp_));
  start_solver();
  if (failed_.size() > kMostFailures) give_up();
  edit([&] {
    clp_->loadProblem(*old.matrix(), old.getColLower(), old.getColUpper(), old.getObjCoefficients(),
                      old.getRowLower(), old.getRowUpper());
    clp_->createStatus();
  });
  return false;
}

LinearProgram::Status LinearProgram::solve(double limit) {
  const std::size_t failures = failed_.size();
  const Status status = run_dual(limit);
  return failed_.size() > failures ? run_dual(limit) : status;
}

LinearProgram::Status LinearProgram::run_dual(double limit) {
  clp_->setDualObjectiveLimit(limit);
  clp_->setMaximumIterations(kMostPivots);
  if (!pivot([this] { clp_->dual(); })) return Status::kFailed;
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

// On badly scaled costs CLP cleans up with the primal method, which leaves no ray. Whether a program is
// infeasible does not depend on its costs, so it is then solved again without them.
std::vector<double> LinearProgram::ray() {
  if (std::vector<double> ray = stored_ray(); !ray.empty()) return ray;
  const std::vector<double> costs(clp_->objective(), clp_->objective() + clp_->numberColumns());
  clp_->chgObjCoefficients(std::vector<double>(costs.size()).data());
  std::vector<double> ray =
      run_dual(kUnlimited) == Status::kInfeasible ? stored_ray() : std::vector<double>();
  clp_->chgObjCoefficients(costs.data());
  return ray;
}

std::vector<double> LinearProgram::stored_ray() const {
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

std::vector<std::array<double, 2>> LinearProgram::probe(const std::vector<int>& columns, int pivots,
                                                        double limit) {
  const int count = static_cast<int>(columns.size());
  const std::size_t width = clp_->numberColumns();
  std::vector<double> up(count, 1);
  std::vector<double> down(count, 0);
  std::vector<double> points(2 * count * width);
  std::vector<double*> solutions(2 * count);
  for (std::size_t k = 0; k < solutions.size(); ++k) solutions[k] = &points[k * width];
  constexpr int kUntried = -99;
  constexpr int kInfeasible = 1;
  std::vector<int> statuses(2 * count, kUntried);
  std::vector<int> spent(2 * count);
  clp_->setDualObjectiveLimit(limit);
  clp_->setMaximumIterations(pivots);
  const bool survived = pivot([&] {
    clp_->strongBranching(count, columns.data(), up.data(), down.data(), solutions.data(), statuses.data(),
                          spent.data(), false, false);
  });
  // The rises that CLP reports never fall from one trial to the next, so the values are taken from the
  // points. A trial that is cut short has not always been compared with the limit, so that is done here too.
  const auto reached = [&](int trial) {
    const double value =
        std::inner_product(solutions[trial], solutions[trial] + width, clp_->objective(), 0.0);
    return statuses[trial] == kInfeasible || value > limit ? kUnlimited : value;
  };
  std::vector<std::array<double, 2>> values;
  for (int k = 0; survived && k < count && statuses[2 * k + 1] != kUntried; ++k) {
    values.push_back({reached(2 * k), reached(2 * k + 1)});
    count_work(spent[2 * k] + spent[2 * k + 1]);
  }
  return values;
}

}  // namespace tspcp
