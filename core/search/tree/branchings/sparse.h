// Sparse (Pesant, Gendreau, Potvin and Rousseau, 1998) and EnforceSparse (Fages and Lorca, 2012).
//
// Among the nodes with the fewest candidates, both take the one whose candidates are most wanted by
// the others. EnforceSparse gives it the most wanted candidate; Sparse halves a large domain instead.
#pragma once

#include <vector>

#include "core/search/tree/branching.h"

namespace tspcp {

class SparseBranching : public Branching {
 public:
  SparseBranching(const Model& model, bool halve)
      : Branching(model), halve_(halve), wanted_(model.sink() + 1) {}

 private:
  Split decide() override;
  int most_constrained_node();

  bool halve_;
  std::vector<int> wanted_;  // by how many of the nodes with the fewest candidates
  std::vector<int> sparsest_;
  std::vector<Link> candidates_;
};

}  // namespace tspcp
