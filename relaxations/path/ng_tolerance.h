// How inexact the passes may be that only steer the multipliers of the ng-path bound.
#pragma once

#include <vector>

#include "core/engine/model.h"
#include "relaxations/scale.h"

namespace tspcp {

// What a walk may be worse in, and still take the place of another. The default is exact.
struct NgTolerance {
  Cost price = 0;
  Time time = 0;
  Cost memory = kInfinity;  // it may remember more, if it is cheaper by this
  // By position: a guess at what a unit of delay will cost later on. It counts as part of the price.
  std::vector<double> delay_prices;
};

// Sets all tolerances but the price, which the caller takes from the gap. Late charges make the tables
// several times larger, so under those the tolerance begins much wider. Each of the `refinements` narrows it.
NgTolerance ng_tolerance(const Model& model, const Scale& scale, int refinements);

}  // namespace tspcp
