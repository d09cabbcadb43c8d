// No two nodes have the same successor, kept fully consistent (Régin, 1994).
//
// One perfect matching of nodes to successors is kept between calls, and repaired where it lost an
// arc; a backtrack only brings arcs back, so it needs no trail. Another arc is in some perfect
// matching exactly when it lies on an alternating cycle. Linear, and as much again for each repair.
//
// An undirected edge counts as two arcs. Turning a matching round gives another, so either both of
// them have support or neither has.
#pragma once

#include <vector>

#include "core/engine/propagator.h"
#include "core/graph/strong_components.h"

namespace tspcp {

class AllDifferent : public Propagator {
 public:
  explicit AllDifferent(Model& model);
  bool propagate() override;

 private:
  // A node that would like to move to the successor at the end of `link`.
  struct Claim {
    int node;
    Link link;
  };

  bool augment(int root);
  void grant(Claim claim, int root);
  bool remove_unsupported();

  std::vector<Link> matched_;    // by node
  std::vector<int> owner_;       // by successor
  std::vector<Claim> claim_on_;  // by node: who wants its successor
  std::vector<int> queue_;
  Digraph alternating_;
  StrongComponents components_;
};

}  // namespace tspcp
