// Tells whether the domains still hold a given tour. A good heuristic hides a wrong filter; carrying
// an optimal tour through the search exposes it at the very call that goes wrong.
#pragma once

#include <vector>

#include "core/engine/model.h"

namespace tspcp {

class KnownTour {
 public:
  // `tour` obeys the circuit's rules and begins with 0.
  KnownTour(const Model& model, const Tour& tour);

  // The tour's value is within the cutoff, so no propagator may remove it.
  bool is_wanted() const { return value_ <= model_.cutoff(); }
  bool is_possible() const;

 private:
  bool obeys(const Crossing& crossing) const;

  const Model& model_;
  Tour walk_;  // ends with the sink
  Cost value_;
};

}  // namespace tspcp
