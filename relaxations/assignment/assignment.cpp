#include "relaxations/assignment/assignment.h"

#include "relaxations/kernels.h"

namespace tspcp {
namespace {

constexpr int kNone = -1;
// Paths are searched on a matrix if it has fewer cells than this for each live arc, and if so many paths are
// needed. Vector code scans a cell faster than the heap handles an arc, but the matrix must first be filled.
constexpr std::size_t kCellsPerArc = 6;
constexpr std::size_t kPathsWorthAMatrix = 4;

}  // namespace

Assignment::Assignment(const Model& model, const std::vector<Cost>& costs)
    : model_(model),
      arcs_(model.arcs()),
      costs_(costs),
      state_{std::vector(model.nodes(), Link{kNoArc, 0}), std::vector<Cost>(model.sink() + 1)},
      row_duals_(model.nodes()),
      row_of_(model.sink() + 1),
      keys_(padded(model.sink() + 1)),
      parents_(keys_.size()),
      heap_(model.sink() + 1),
      offsets_(keys_.size()) {}

// Makes the row duals fit the column duals, and keeps the assigned arcs that are still tight.
bool Assignment::repair() {
  const Cost drift = *std::max_element(state_.column_duals.begin() + 1, state_.column_duals.end());
  for (Cost& dual : state_.column_duals) dual = std::max(dual - drift, -kInfinity / 4);
  std::ranges::fill(row_of_, kNone);
  unassigned_.clear();
  for (int row = 0; row < model_.nodes(); ++row) {
    if (arcs_.next(row).empty()) return false;
    Cost least = kBlocked;
    for (const Link link : arcs_.next(row))
      least = std::min(least, costs_[link.arc] - state_.column_duals[arcs_.head(link)]);
    row_duals_[row] = least;
    const Link kept = state_.of_row[row];
    if (kept.arc != kNoArc && arcs_.is_live(kept.arc) && reduced_cost(kept.arc, row, kept.node) == 0) {
      row_of_[kept.node] = row;
    } else {
      unassigned_.push_back(row);
    }
  }
  return true;
}

// Dijkstra's algorithm on reduced costs, from a row to the nearest free column.
int Assignment::search_sparse(int row) {
  heap_.clear();
  for (Cost distance = 0;;) {
    for (const Link link : arcs_.next(row)) {
      const int column = arcs_.head(link);
      const Cost offer = distance + reduced_cost(link.arc, row, column);
      if (offer >= keys_[column]) continue;
      keys_[column] = offer;
      parents_[column] = row;
      heap_.push(column, offer);
    }
    if (heap_.empty()) return kNone;
    distance = heap_.top_key();
    const int column = heap_.pop();
    settled_.emplace_back(column, distance);
    row = row_of_[column];
    if (row == kNone) return column;
  }
}

int Assignment::search_dense(int row) {
  const int width = static_cast<int>(keys_.size());
  for (int column = 1; column <= model_.sink(); ++column) offsets_[column] = -state_.column_duals[column];
  for (Cost distance = 0;;) {
    const Scan scan{&matrix_[row * keys_.size()], offsets_.data(), keys_.data(), parents_.data(), width};
    const int column = scan_row(scan, distance - row_duals_[row], row);
    distance = std::exchange(keys_[column], kInfinity);
    if (distance == kInfinity) return kNone;
    offsets_[column] = kBlocked;
    settled_.emplace_back(column, distance);
    row = row_of_[column];
    if (row == kNone) return column;
  }
}

void Assignment::augment(int row, int column) {
  const Cost length = settled_.back().second;
  row_duals_[row] += length;
  for (const auto& [reached, distance] : settled_) {
    state_.column_duals[reached] -= length - distance;
    if (reached != column) row_duals_[row_of_[reached]] += length - distance;
  }
  for (int parent = kNone; parent != row;) {
    parent = static_cast<int>(parents_[column]);
    row_of_[column] = parent;
    column = std::exchange(state_.of_row[parent], {arcs_.find(parent, column), column}).node;
  }
}

void Assignment::fill_matrix() {
  matrix_.assign(model_.nodes() * keys_.size(), kBlocked);
  for (int row = 0; row < model_.nodes(); ++row) {
    for (const Link link : arcs_.next(row)) matrix_[row * keys_.size() + arcs_.head(link)] = costs_[link.arc];
  }
}

bool Assignment::solve(const State& from) {
  state_ = from;
  if (!repair()) return false;
  const bool dense =
      unassigned_.size() >= kPathsWorthAMatrix &&
      model_.nodes() * keys_.size() < kCellsPerArc * arcs_.live().size() * arcs_.arcs_per_port();
  if (dense) fill_matrix();
  for (const int row : unassigned_) {
    std::ranges::fill(keys_, kInfinity);
    settled_.clear();
    const int column = dense ? search_dense(row) : search_sparse(row);
    if (column == kNone || model_.halted()) return false;
    augment(row, column);
  }
  return true;
}

std::vector<int> Assignment::scarce_columns() const {
  std::vector<int> columns;
  for (const auto& [column, distance] : settled_) columns.push_back(column);
  return columns;
}

Cost Assignment::value() const {
  Cost sum = 0;
  for (const Link link : state_.of_row) sum += costs_[link.arc];
  return sum;
}

}  // namespace tspcp
