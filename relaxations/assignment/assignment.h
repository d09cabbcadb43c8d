// A minimum-cost assignment of successors to nodes over the live arcs, kept up to date by shortest
// augmenting paths: one path, O(m log n) or O(n^2), for each assigned arc that was lost.
//
// Rows are the nodes 0 to n - 1, and columns the heads 1 to n.
#pragma once

#include <span>
#include <vector>

#include "core/engine/model.h"
#include "core/graph/node_heap.h"

namespace tspcp {

class Assignment {
 public:
  struct State {
    std::vector<Link> of_row;  // `node` is the column; kNoArc while unassigned
    std::vector<Cost> column_duals;
  };

  // `costs` is by arc, and may change between calls of solve().
  Assignment(const Model& model, const std::vector<Cost>& costs);

  // Starts from any earlier state. False if there is no assignment, or after a halt.
  bool solve(const State& from);

  // If solve() has found no assignment, these columns are too few for the rows that have no others.
  std::vector<int> scarce_columns() const;

  const State& state() const { return state_; }
  Cost value() const;
  Link of_row(int row) const { return state_.of_row[row]; }
  Cost row_dual(int row) const { return row_duals_[row]; }
  int row_of(int column) const { return row_of_[column]; }
  Cost reduced_cost(int arc, int row, int column) const {
    return costs_[arc] - row_duals_[row] - state_.column_duals[column];
  }

 private:
  bool repair();
  int search_sparse(int row);
  int search_dense(int row);
  void augment(int row, int column);
  void fill_matrix();

  const Model& model_;
  const ArcDomains& arcs_;
  const std::vector<Cost>& costs_;
  State state_;
  std::vector<Cost> row_duals_;
  std::vector<int> row_of_;
  std::vector<int> unassigned_;

  std::vector<Cost> keys_;
  std::vector<Cost> parents_;
  std::vector<std::pair<int, Cost>> settled_;  // columns, with their distances
  NodeHeap<Cost> heap_;
  std::vector<Cost> matrix_;
  std::vector<Cost> offsets_;
};

}  // namespace tspcp
