// Runs the searches for cuts on one solution, and picks the rows that are worth adding.
#pragma once

#include <deque>
#include <optional>
#include <vector>

#include "core/graph/random.h"
#include "relaxations/layered/cuts/support.h"
#include "relaxations/layered/cuts/tour_cuts.h"

namespace tspcp::layered {

class RowFinder {
 public:
  RowFinder(const Graph& graph, std::uint64_t seed, const Halt& halt);

  // The rows hold for every tour within the cutoff. `held` are those of the program.
  std::vector<SharedRow> separate(const Solution& solution, std::span<const SharedRow> held, Cost cutoff);
  // Keeps rows that the program has dropped, in case they are violated again.
  void remember(const std::vector<SharedRow>& rows);

  Support support(const Solution& solution, Support::Level level) const {
    return {graph_, solution, level, nearest_};
  }
  double ticks() const { return ticks_ + (tour_cuts_ ? tour_cuts_->ticks() : 0); }

 private:
  struct Found {
    SharedRow row;
    double violation;
  };

  void add(std::vector<Row> rows, const Solution& solution);
  void add_if_violated(const SharedRow& row, const Solution& solution);
  std::vector<SharedRow> pick();

  const Graph& graph_;
  Random random_;
  std::vector<std::vector<int>> nearest_;
  std::optional<TourCuts> tour_cuts_;
  std::vector<SharedRow> rules_;
  std::deque<SharedRow> pool_;  // oldest first
  std::vector<Found> found_;
  double ticks_ = 0;
};

}  // namespace tspcp::layered
