// Costs that mix magnitudes, as when a user writes 1e12 for "never" or -1e12 for "if at all possible".
//
// Floating point cannot tell small differences beside such numbers, and the linear program stalls. Write each
// cost as level * step + rest. If the step is larger than the rests of two tours can differ by, tours rank by
// their total level first and by their total rest second. Any other step that is large enough ranks them the
// same, so the least one is used.
#pragma once

#include <optional>

#include "core/problem/circuit.h"

namespace tspcp {

class CostLevels {
 public:
  // The value must be the sum of the arcs. Empty unless the step can be made much smaller.
  static std::optional<CostLevels> find(const Circuit& circuit);

  // The same instance with the small step. Times stay as they were.
  Instance shrink(Instance instance) const;
  // A tour is within `cutoff` exactly if its shrunk value is within the result.
  Cost shrink_cutoff(Cost cutoff) const;
  // A lower bound on the real values, from one on the shrunk values.
  Cost restore_bound(Cost bound) const;

 private:
  Cost level(Cost cost) const;

  Cost step_ = 0;
  Cost small_step_ = 0;
  Cost least_rest_ = 0;  // of a whole tour; the most is below least_rest_ + small_step_
};

}  // namespace tspcp
