// A tour crosses every cut an even number of times, and at least twice (Isoart and Régin, 2019).
//
// So a cut of one edge fails, and both edges of a cut of two are mandatory. In a cut of three, or of
// any size, whose edges are all fixed but one, parity decides that one: it is a bridge among the
// open edges. It works on ports, so it serves both kinds of model. Each round is two
// depth-first searches.
#pragma once

#include <vector>

#include "core/engine/propagator.h"
#include "core/graph/small_cuts.h"

namespace tspcp {

class KCutset : public Propagator {
 public:
  explicit KCutset(Model& model);
  bool propagate() override;

 private:
  void search(bool open_arcs_only);
  int arc_between(int port, int other) const;
  bool enforce_two_cuts();
  bool apply_parity();

  Digraph graph_;
  SmallCuts cuts_;
  std::vector<int> wanted_;  // how many more arcs a port takes, summed over its subtree
};

}  // namespace tspcp
