#include "relaxations/simplex/basis_inverse.h"

#include <algorithm>
#include <cmath>

namespace tspcp {
namespace {

int place_in(const std::vector<int>& list, int item) {
  const auto found = std::ranges::find(list, item);
  return found == list.end() ? -1 : static_cast<int>(found - list.begin());
}

void drop_at(std::vector<int>& list, int place) {
  list[place] = list.back();
  list.pop_back();
}

void subtract_line(const Matrix::Line& line, double times, double* from) {
  for (const auto [index, entry] : line) from[index] -= times * entry;
}

}  // namespace

void BasisInverse::factorise(std::vector<char>& basic, const std::function<bool()>& halted) {
  const Matrix& matrix = *matrix_;
  std::vector<int> candidates;
  std::vector<int> rows;
  for (int variable = 0; variable < matrix.variables(); ++variable) {
    if (!matrix.is_slack(variable) && basic[variable] != 0) candidates.push_back(variable);
    if (matrix.is_slack(variable) && basic[variable] == 0) rows.push_back(matrix.row_of(variable));
  }
  // Every solve reads the columns of the keys, so the short ones are taken.
  std::ranges::stable_sort(candidates, {}, [&](int variable) { return matrix.columns[variable].size(); });
  const std::vector<int> extras = forest_.choose(matrix, candidates);

  // What a unit of each extra variable does to the rows, once the keys have restored the degrees.
  block_.reset(static_cast<int>(extras.size()), static_cast<int>(rows.size()));
  ByEquation sums;
  std::vector<double> values(matrix.variables());
  for (int line = 0; line < std::ssize(extras) && !halted(); ++line) {
    sums.clear(matrix);
    sums.add_column(matrix, extras[line], 1);
    forest_.solve(sums.ports, values);
    for (const int key : forest_.keys()) {
      if (values[key] != 0) sums.add_column(matrix, key, -values[key]);
    }
    for (std::size_t k = 0; k < rows.size(); ++k) block_.line(line)[k] = sums.rows[rows[k]];
  }
  const DenseBlock::Inverted inverted = block_.invert(halted);
  tight_.clear();
  extra_.clear();
  for (const int k : inverted.lines) tight_.push_back(rows[k]);
  for (const int k : inverted.columns) extra_.push_back(extras[k]);

  std::ranges::fill(basic, 0);
  for (const int variable : forest_.keys()) basic[variable] = 1;
  for (const int variable : extra_) basic[variable] = 1;
  for (const int slack : matrix.slacks) basic[slack] = 1;
  for (const int row : tight_) basic[matrix.slacks[row]] = 0;
  loose_.clear();
  for (int row = 0; row < std::ssize(matrix.rows); ++row) {
    if (basic[matrix.slacks[row]] != 0) loose_.push_back(row);
  }
}

void BasisInverse::renumber(std::span<const int> variables, std::span<const int> rows) {
  forest_.renumber(*matrix_, variables);
  for (int& variable : extra_) variable = variables[variable];
  for (int& row : tight_) row = rows[row];
  for (int& row : loose_) row = rows[row];
  std::erase(loose_, -1);
}

// Keeps the factors above `noise`. The loop has no branch, since the processor could not predict it.
template <class Factor>
std::span<const Multiple> BasisInverse::list_multiples(std::size_t count, double noise, Factor factor_of) {
  multiples_.resize(std::max(count, multiples_.size()));
  std::size_t kept = 0;
  for (int index = 0; index < count; ++index) {
    const double factor = factor_of(index);
    multiples_[kept] = {index, factor};
    kept += std::abs(factor) > noise ? 1 : 0;
  }
  return std::span(multiples_).first(kept);
}

void BasisInverse::solve_tight(System& system) {
  auto& [sums, values, noise] = system;
  const Matrix& matrix = *matrix_;
  values.assign(padded(matrix.variables()), 0);
  // First the keys alone. The extra variables make up what that leaves of the tight rows.
  at_ports_ = sums.ports;
  forest_.solve(at_ports_, values);
  left_ = sums.rows;
  const std::vector<int>& keys = forest_.keys();
  const auto value_of_key = [&](int k) { return system.values[keys[k]]; };
  for (const auto [k, value] : list_multiples(keys.size(), noise, value_of_key))
    subtract_line(matrix.columns[keys[k]], value, left_.data());
  block_.combine(list_multiples(tight_.size(), noise, [this](int line) { return left_[tight_[line]]; }),
                 by_extra_);
  for (std::size_t k = 0; k < extra_.size(); ++k) {
    values[extra_[k]] = by_extra_[k];
    for (const int end : matrix.ends[extra_[k]]) sums.ports[end] -= by_extra_[k];
  }
  forest_.solve(sums.ports, values);
}

void BasisInverse::solve_transposed(Lanes& costs, ByEquation& duals) {
  const Matrix& matrix = *matrix_;
  duals.clear(matrix);
  const auto reduced = [cost = costs.data(), at_port = duals.ports.data(),
                        ends = matrix.ends.data()](int variable) {
    return cost[variable] - at_port[ends[variable][0]] - at_port[ends[variable][1]];
  };
  for (const int row : loose_) {
    duals.rows[row] = costs[matrix.slacks[row]];
    if (duals.rows[row] != 0) subtract_line(matrix.rows[row], duals.rows[row], costs.data());
  }
  // First the ports alone. The tight rows make up what that leaves of the extra variables' costs.
  forest_.solve_transposed(costs, duals.ports);
  block_.combine_columns(list_multiples(extra_.size(), 0, [&](int k) { return reduced(extra_[k]); }), left_);
  for (int line = 0; line < std::ssize(tight_); ++line) {
    if (std::abs(left_[line]) <= kNoise) continue;
    duals.rows[tight_[line]] = left_[line];
    subtract_line(matrix.rows[tight_[line]], left_[line], costs.data());
  }
  forest_.solve_transposed(costs, duals.ports);
  for (int variable = 0; variable < matrix.variables(); ++variable) costs[variable] = reduced(variable);
}

// The variable with the shortest column among those that can take over from a key; -1 if none can.
int BasisInverse::heir_of_key(int key, int entering) {
  const Matrix& matrix = *matrix_;
  zero_costs_.resize(matrix.variables());
  at_ports_.resize(matrix.ports + 1);
  zero_costs_[key] = 1;
  forest_.solve_transposed(zero_costs_, at_ports_);
  zero_costs_[key] = 0;
  int heir = -1;
  const auto consider = [&](int variable) {
    if (at_ports_[matrix.ends[variable][0]] + at_ports_[matrix.ends[variable][1]] == 0) return;
    if (heir < 0 || matrix.columns[variable].size() < matrix.columns[heir].size()) heir = variable;
  };
  consider(entering);
  for (const int variable : extra_) consider(variable);
  return heir;
}

bool BasisInverse::exchange(int leaving, int entering, const ByEquation& row, const Lanes& column) {
  const Matrix& matrix = *matrix_;
  const bool key_leaves = !matrix.is_slack(leaving) && place_in(extra_, leaving) < 0;
  const int heir = key_leaves ? heir_of_key(leaving, entering) : -1;
  if (key_leaves && heir < 0) return false;
  if (key_leaves) forest_.exchange(matrix, leaving, heir);

  if (matrix.is_slack(leaving)) {
    drop_at(loose_, place_in(loose_, matrix.row_of(leaving)));
    tight_.push_back(matrix.row_of(leaving));
    block_.add_line();
  }
  if (matrix.is_slack(entering)) {
    const int line = place_in(tight_, matrix.row_of(entering));
    loose_.push_back(tight_[line]);
    drop_at(tight_, line);
    block_.drop_line(line);
  }

  // An entering arc that is no key takes the column that has become free, if there is one.
  const int freed = place_in(extra_, key_leaves ? heir : leaving);
  int own = -1;
  if (matrix.is_slack(entering) && freed >= 0) {
    drop_at(extra_, freed);
    block_.drop_column(freed);
  } else if (freed >= 0) {
    own = freed;
    extra_[own] = entering;
    for (int line = 0; line < std::ssize(tight_); ++line) block_.line(line)[own] = 0;
  } else if (!matrix.is_slack(entering) && heir != entering) {
    own = static_cast<int>(extra_.size());
    extra_.push_back(entering);
    block_.add_column();
  }

  by_extra_.assign(padded(static_cast<int>(extra_.size())), 0);
  for (std::size_t k = 0; k < extra_.size(); ++k)
    by_extra_[k] = std::abs(column[extra_[k]]) > kNoise ? -column[extra_[k]] : 0;
  if (own >= 0) by_extra_[own] = 1;
  const double per_pivot = 1 / column[leaving];
  const auto share_of_line = [&](int line) { return row.rows[tight_[line]] * per_pivot; };
  block_.add_to_lines(list_multiples(tight_.size(), 0, share_of_line), by_extra_.data());
  return true;
}

}  // namespace tspcp
