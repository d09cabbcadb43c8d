// A {0, 1/2}-cut on the vertices of a shrunk support graph, on its way to becoming a Cut.
//
// With p sets, p odd, and each vertex in an even number of them, twice the limit is the sum of the
// tags' weights, less p, less 1. Any retagging that keeps those counts even and leaves no set
// empty or full gives a valid cut again.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "relaxations/lp/cuts/support_graph.h"

namespace tspcp {

class Comb {
 public:
  explicit Comb(const SupportGraph& graph) : graph_(graph), tags_(graph.size()), listed_(graph.size()) {}

  void clear();
  // The sizes of the sets, each less one, must add up to an odd number.
  void add_set(std::span<const int> vertices);
  void add_to_handle(int vertex) { tag(vertex).handle = 1; }
  // Gives each vertex that lies in an odd number of sets one of its own.
  void even_out();
  // Takes the tags of a parity cut. False if the cut lacks some sets of one port (see even_out()), or if on
  // this graph's vertices one of its sets would be empty or full.
  bool project(const Cut& cut);

  // Moves vertices to the tags of their neighbours while that raises the violation, which it
  // returns (after the tightening of Applegate, Bixby, Chvátal and Cook, 2006).
  double tighten();

  // Empty if there are too many sets.
  std::optional<Cut> lift() const;

 private:
  Tag& tag(int vertex);
  double share(int vertex, const Tag& tag) const;
  bool improve(int vertex);

  const SupportGraph& graph_;
  std::vector<Tag> tags_;
  std::vector<char> listed_;
  std::vector<int> vertices_;  // includes all whose tag is not empty
  std::vector<int> sizes_;     // of the sets
  bool even_ = false;
};

}  // namespace tspcp
