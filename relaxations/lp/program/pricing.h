// Turns the duals of a linear program into an exact bound and exact reduced costs, over all live arcs.
//
// Any multipliers of the right sign give a valid bound, so the duals are rounded to integers and
// errors of the LP solver can only weaken it.
#pragma once

#include <span>
#include <vector>

#include "core/engine/model.h"
#include "relaxations/lp/cuts/cut.h"
#include "relaxations/scale.h"

namespace tspcp {

// In the unit of the costs.
struct Duals {
  std::vector<double> ports;
  std::vector<std::pair<SharedCut, double>> cuts;  // positive
};

// Every tour costs `constant` plus the reduced costs of its arcs, plus what it leaves slack in the cuts.
struct Prices {
  proof::Duals duals;         // scaled
  std::vector<Cost> reduced;  // by arc, scaled; meaningful for the arcs that were live
  Cost constant = 0;
  Cost bound = -kInfinity;  // scaled
};

// Without `costs`, prices a ray: a positive bound then proves that no tour is left.
void price(const ArcDomains& arcs, const Scale& scale, const Duals& duals, bool costs, CutTags& tags,
           Prices& prices);

// Removes and enforces the arcs whose reduced cost the gap cannot pay. The domains may have narrowed
// since they were priced.
[[nodiscard]] bool filter_by_prices(Model& model, const Scale& scale, const Prices& prices);

}  // namespace tspcp
