// The Lagrangian bound of Focacci, Lodi and Milano (2002): subtour, π and σ cuts are separated at the
// root, and their duals move them into the arc costs, so that the search still solves assignments.
//
// The multipliers stay as they are. A cut that the domains can no longer violate would only weaken
// the bound, and is purged until the search backtracks.
#pragma once

#include <vector>

#include "core/engine/model.h"
#include "relaxations/scale.h"

namespace tspcp {

class RelaxedCuts {
 public:
  RelaxedCuts(Model& model, const Scale& scale) : model_(model), arcs_(model.arcs()), scale_(scale) {}

  // At the root: adds the cuts to the scaled `costs`, which must then stay in place.
  void separate(std::vector<Cost>& costs);
  void purge(std::vector<Cost>& costs);

  // To be taken off the value of an assignment.
  Cost constant() const { return constant_; }

 private:
  // At most `limit` of the arcs are used.
  struct Row {
    std::vector<int> arcs;  // in the order of their tails
    int limit;
    Cost multiplier;
    int active = 1;  // trailed
  };

  bool can_be_violated(const Row& row) const;

  Model& model_;
  const ArcDomains& arcs_;
  const Scale& scale_;
  std::vector<Row> rows_;
  Cost constant_ = 0;  // trailed
};

}  // namespace tspcp
