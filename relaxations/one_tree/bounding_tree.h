// The bounding spanning tree of Fages and Lorca (2012), as a Lagrangian bound of its own: a minimum
// tree inside each strongly connected component, and one cheapest arc from each to the next.
//
// A path never returns to a component, so it takes exactly one arc fewer between components than
// there are components. A large surcharge on those arcs, paid back that many times, makes the
// ordinary tree take no more of them, and lets each be exchanged only for one between the same two.
#pragma once

#include "core/graph/strong_components.h"
#include "relaxations/one_tree/held_karp.h"

namespace tspcp {

class BoundingTree : public HeldKarp {
 public:
  explicit BoundingTree(Model& model);  // directed

 private:
  Outlook prepare() override;
  void adjust_costs() override;
  Cost solve() override;
  bool crosses(int arc) const {
    return components_.component(arcs_.ends(arc).from) != components_.component(arcs_.ends(arc).to);
  }

  Digraph digraph_;
  StrongComponents components_;
  Cost surcharge_;
  int crossings_left_ = 0;
};

}  // namespace tspcp
