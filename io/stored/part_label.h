// What a part knows of the split that made it. Its file and its result both carry this, so that a
// merge needs nothing but results.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/problem/types.h"
#include "io/stored/field.h"
#include "io/writers/json.h"

namespace tspcp {

struct PartLabel {
  std::string split;  // a fingerprint of all the parts
  int index = 1;      // from 1
  Objective objective = Objective::kCost;
  int decimals = 0;  // the scale of the values below
  std::optional<Cost> upper_bound;
  // The lower bound of every part as the split left it: kInfinity for a part with nothing to search,
  // -kInfinity if none is known.
  std::vector<Cost> bounds;

  int count() const { return static_cast<int>(bounds.size()); }
  bool same_split(const PartLabel& other) const;
  // A lower bound on the tours that are in no part: those no better than the best one known, or above the
  // upper bound.
  Cost bound_outside_parts(std::optional<Cost> best_value) const;
};

Json part_label_json(const PartLabel& label);
PartLabel read_part_label(const Field& field);

}  // namespace tspcp
