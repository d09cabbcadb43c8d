// The windows and precedences as they stood at the root. Cuts are kept for the whole search, so they
// may not rest on anything that a deeper node knows.
#pragma once

#include <span>
#include <vector>

#include "core/engine/model.h"

namespace tspcp {

struct RootRules {
  explicit RootRules(const Model& source);

  // Three nodes besides the depot have a known order.
  bool has_chain_of_three() const;
  // `ends` are pairs of nodes in a known order. Finds the nodes that lie on none of the stretches of the tour
  // from the first of a pair to its second.
  void find_nodes_outside(std::span<const int> ends, Bits outside) const;

  const Model* model;  // for its circuit, its least times and its numbering of ports
  std::vector<Word> all_nodes;
  BitMatrix before;
  BitMatrix after;
  std::vector<Window> windows;     // empty if the circuit is not timed
  std::vector<Time> least_travel;  // of an arc out of each node; empty likewise
};

}  // namespace tspcp
