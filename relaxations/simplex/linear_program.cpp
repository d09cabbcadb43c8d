#include "relaxations/simplex/linear_program.h"

#include <algorithm>
#include <cmath>

namespace tspcp {
namespace {

// More than any row can fall short of its limit, for each port.
constexpr double kMostSlackPerPort = 100;
// Marks a new slack whose steepest-edge weight has yet to be computed.
constexpr double kUnweighed = 1e9;

// Moves each item to its new number, which is no higher, and drops those whose number is -1.
template <class Items>
void compact(Items& items, std::span<const int> numbers) {
  std::size_t kept = 0;
  for (std::size_t k = 0; k < numbers.size(); ++k) {
    if (numbers[k] >= 0 && kept++ != k) items[numbers[k]] = std::move(items[k]);
  }
  items.resize(kept);
}

// Numbers the entries that are not -1 from 0 up.
void number_survivors(std::vector<int>& numbers) {
  int count = 0;
  for (int& number : numbers) number = number < 0 ? -1 : count++;
}

void renumber(Matrix::Line& line, std::span<const int> numbers) {
  std::size_t kept = 0;
  for (const auto [index, value] : line) {
    line[kept] = {numbers[index], value};
    kept += numbers[index] >= 0 ? 1 : 0;
  }
  line.resize(kept);
}

}  // namespace

LinearProgram::LinearProgram(int ports, int degree, std::function<bool()> halted)
    : vertex_(program_.matrix), saved_(program_.matrix), simplex_(program_, vertex_, std::move(halted)) {
  program_.matrix.ports = ports;
  program_.right_sides.ports.assign(ports + 1, degree);
  for (int port = 0; port < ports; ++port) vertex_.basic[add_variable({port, ports}, 0, 0, {})] = 1;
}

int LinearProgram::add_variable(std::array<int, 2> ends, double cost, double upper, Line entries) {
  Matrix& matrix = program_.matrix;
  const int variable = matrix.variables();
  for (const auto [row, value] : entries) matrix.rows[row].push_back({variable, value});
  matrix.ends.push_back(ends);
  matrix.columns.push_back(std::move(entries));
  vertex_.basic.push_back(0);
  pad();
  program_.costs[variable] = cost;
  program_.upper[variable] = upper;
  return variable;
}

std::array<Lanes*, 7> LinearProgram::by_variable() {
  return {&program_.costs,  &program_.lower, &program_.upper, &vertex_.values,
          &vertex_.reduced, &vertex_.moves,  &vertex_.weights};
}

void LinearProgram::pad() {
  for (Lanes* numbers : by_variable())
    numbers->resize(padded(program_.matrix.variables()), numbers == &vertex_.weights ? 1 : 0);
}

void LinearProgram::add_column(std::array<int, 2> ends, double cost, Line entries) {
  columns_.push_back(add_variable(ends, cost, 1, std::move(entries)));
}

void LinearProgram::add_row(Line entries, double limit) {
  Matrix& matrix = program_.matrix;
  const int row = static_cast<int>(matrix.rows.size());
  for (auto& [index, value] : entries) {
    index = columns_[index];
    matrix.columns[index].push_back({row, value});
  }
  matrix.rows.push_back(std::move(entries));
  program_.right_sides.rows.push_back(limit);
  const int slack =
      add_variable({matrix.ground(), matrix.ground()}, 0, kMostSlackPerPort * matrix.ports, {{row, 1}});
  matrix.slacks.push_back(slack);
  vertex_.basic[slack] = 1;
  vertex_.weights[slack] = kUnweighed;
  vertex_.inverse.add_row(row);
}

void LinearProgram::delete_columns(std::span<const int> columns) {
  std::vector<int> doomed;
  for (const int column : columns) doomed.push_back(columns_[column]);
  delete_variables(doomed);
}

void LinearProgram::delete_rows(std::span<const int> rows) {
  std::vector<int> doomed;
  for (const int row : rows) doomed.push_back(program_.matrix.slacks[row]);
  delete_variables(doomed);
}

// Deleting a slack also deletes its row.
void LinearProgram::delete_variables(std::span<const int> doomed) {
  if (doomed.empty()) return;
  Matrix& matrix = program_.matrix;
  std::vector<int> variables(matrix.variables());
  std::vector<int> rows(matrix.rows.size());
  for (const int variable : doomed) {
    variables[variable] = -1;
    if (matrix.is_slack(variable)) rows[matrix.row_of(variable)] = -1;
    if (matrix.is_slack(variable) != is_basic(Variable{variable})) vertex_.factorised = false;
  }
  number_survivors(variables);
  number_survivors(rows);
  compact(matrix.ends, variables);
  compact(matrix.columns, variables);
  compact(vertex_.basic, variables);
  for (Lanes* numbers : by_variable()) compact(*numbers, variables);
  pad();
  compact(matrix.rows, rows);
  compact(matrix.slacks, rows);
  compact(program_.right_sides.rows, rows);
  if (vertex_.duals.rows.size() == rows.size()) compact(vertex_.duals.rows, rows);
  for (Line& column : matrix.columns) renumber(column, rows);
  for (Line& row : matrix.rows) renumber(row, variables);
  for (int& slack : matrix.slacks) slack = variables[slack];
  for (int& column : columns_) column = variables[column];
  std::erase(columns_, -1);
  if (vertex_.factorised) vertex_.inverse.renumber(variables, rows);
}

void LinearProgram::set_bounds(int column, double lower, double upper) {
  program_.lower[columns_[column]] = lower;
  program_.upper[columns_[column]] = upper;
}

LinearProgram::Standing LinearProgram::standing(Variable variable) const {
  return {static_cast<float>(value(variable)),
          is_basic(variable) ? static_cast<float>(vertex_.weights[static_cast<int>(variable)]) : 0};
}

void LinearProgram::set_standing(Variable variable, Standing standing) {
  const int index = static_cast<int>(variable);
  vertex_.factorised &= standing.basic() == is_basic(variable);
  vertex_.basic[index] = standing.basic() ? 1 : 0;
  vertex_.values[index] = standing.value;
  if (standing.basic()) vertex_.weights[index] = standing.weight;
}

void LinearProgram::weigh_new_slacks() {
  if (!vertex_.factorised) simplex_.refresh();
  for (const int slack : program_.matrix.slacks) {
    if (vertex_.basic[slack] != 0 && vertex_.weights[slack] == kUnweighed) simplex_.weigh(slack);
  }
}

LinearProgram::Status LinearProgram::solve(double limit) {
  weigh_new_slacks();
  return simplex_.solve(limit);
}

std::vector<std::array<double, 2>> LinearProgram::probe(std::span<const Trial> trials, int pivots,
                                                        double limit) {
  weigh_new_slacks();
  simplex_.refresh();
  saved_ = vertex_;
  const auto reach = [&](Variable variable, Lanes& bounds, double bound) {
    if (!is_basic(variable)) return value();
    std::swap(bounds[static_cast<int>(variable)], bound);
    const Status status = simplex_.pivot(limit, pivots);
    const double reached = status == Status::kInfeasible || value() > limit ? kUnlimited : value();
    std::swap(bounds[static_cast<int>(variable)], bound);
    vertex_ = saved_;
    return reached;
  };
  std::vector<std::array<double, 2>> values;
  for (const auto [variable, high] : trials) {
    values.push_back({reach(variable, program_.upper, 0), reach(variable, program_.lower, high)});
    if (std::ranges::min(values.back()) == kUnlimited) break;
  }
  return values;
}

}  // namespace tspcp
