// Runs the searches for cuts on one solution, and picks the rows that are worth adding.
#pragma once

#include <deque>
#include <vector>

#include "core/graph/random.h"
#include "relaxations/layered/cuts/row.h"

namespace tspcp::layered {

class RowFinder {
 public:
  // With `certified`, it finds only the rows that a certificate can have.
  RowFinder(const Graph& graph, std::uint64_t seed, const Halt& halt, bool certified = false);

  // The rows hold for every tour within the cutoff.
  std::vector<SharedRow> separate(const Solution& solution, Cost cutoff);
  // Keeps rows that the program has dropped, in case they are violated again.
  void remember(const std::vector<SharedRow>& rows);

  double ticks() const { return ticks_; }

 private:
  struct Found {
    SharedRow row;
    double violation;
  };

  void add(std::vector<Row> rows, const Solution& solution);
  void add_if_violated(const SharedRow& row, const Solution& solution);
  std::vector<SharedRow> pick();

  const Graph& graph_;
  bool certified_;
  Random random_;
  std::vector<std::vector<int>> nearest_;
  std::vector<SharedRow> rules_;
  std::deque<SharedRow> pool_;  // oldest first
  std::vector<Found> found_;
  double ticks_ = 0;
};

}  // namespace tspcp::layered
