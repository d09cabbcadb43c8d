// The cuts of the plain TSP, on the sums of the copies.
//
// If no cluster may be skipped, a tour is a Hamiltonian cycle of the clusters. So every cut of
// relaxations/lp/cuts/ holds with clusters for nodes, and their Separator finds them.
#pragma once

#include <span>
#include <vector>

#include "relaxations/layered/cuts/row.h"
#include "relaxations/lp/cuts/separator.h"

namespace tspcp::layered {

class TourCuts {
 public:
  static bool hold_for(const Choices& choices) {
    return choices.required_count() == choices.count() && choices.count() > 3;
  }

  TourCuts(const Graph& graph, std::uint64_t seed)
      : graph_(graph), separator_(graph.choices().count(), graph.directed(), seed) {}

  // `held` are the rows of the program.
  std::vector<Row> separate(const Solution& solution, std::span<const SharedRow> held);
  // Keeps the cut of a row that the program has dropped, if it has one.
  void remember(const Row& row) {
    if (row.cut) separator_.remember(row.cut);
  }
  double ticks() const { return separator_.ticks(); }

 private:
  const Graph& graph_;
  Separator separator_;
};

// For a cut on the ports of the clusters, which is no budget and holds everywhere.
Row row_of(const Graph& graph, SharedCut cut);
// The same for one on the ports of the nodes, in a circuit that is not selective.
Row row_of_cut_on_nodes(const Graph& graph, const Cut& cut);

}  // namespace tspcp::layered
