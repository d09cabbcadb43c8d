// Restates the duals of a linear program for the labelling search: as prices on arcs, and its cuts as tolls.
#pragma once

#include "core/search/labels/completion.h"
#include "relaxations/lp/program/pricing.h"

namespace tspcp {

// The tolls by which labels pay `dual` for each unit of slack in the cut; empty if no toll can express that.
// The model is directed and has an order.
std::vector<Toll> tolls_of(const Model& model, const Cut& cut, Cost dual);

// The completion bound for such a model. Without duals, the prices come from each node's cheapest arcs. The
// slack of a cut that fits no toll goes unpaid, which only weakens the bound.
Completion completion_from(const Model& model, const Duals& duals);

}  // namespace tspcp
