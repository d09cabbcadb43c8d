// The ways to split a piece of the search, as far as its solution is undecided about them.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "core/search/tree/branching.h"
#include "relaxations/layered/cuts/row.h"

namespace tspcp::layered {

// Every tour makes a row tight, or leaves it a slack of at least 1.
struct Decision {
  Row row;
  double value = 0;       // 1 if the solution makes it tight, and 0 if it leaves that slack
  double length = 0;      // of the arcs that are at stake; long ones tend to matter most
  std::uint64_t key = 0;  // the same wherever the decision comes up
  // The same two sides without a row, which is cheaper. The tight one comes first.
  std::optional<Split> plainly;

  Split split() const;
};

// These two name only nodes and arcs, and so mean the same on any graph of the circuit.
std::vector<Decision> on_visits(const Graph& graph, const Solution& solution);
std::vector<Decision> on_arcs(const Graph& graph, const Solution& solution);
// Whether a node is visited in one of its first few phases.
std::vector<Decision> on_phases(const Graph& graph, const Solution& solution);
// Whether the tour passes from one phase to the next in one part of the town, or in the rest.
std::vector<Decision> on_turnovers(const Graph& graph, const Solution& solution);

}  // namespace tspcp::layered
