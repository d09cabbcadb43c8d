// A deadline limits the time of the whole tour, which no cut on a few ports can say. So the linear program
// gets a row for it: the travel and service of a tour's arcs add up to no more than the day is long. Its dual
// then trades cost against time.
//
// Times are rounded down to a coarse unit, so that the row is exact in the simplex method's floats. A sum of
// whole numbers stays within the limit if that is rounded down too.
#pragma once

#include "core/engine/model.h"
#include "relaxations/lp/cuts/cut.h"

namespace tspcp {

// The unit in which the budget of a day counts.
Time budget_unit(Time day);

// For a model at its root. Null if the day has no end, or if the value counts time and the cutoff says it
// all.
SharedCut time_budget(const Model& model);

}  // namespace tspcp
