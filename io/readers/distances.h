#pragma once

#include "io/readers/draft.h"
#include "io/readers/input.h"

namespace tspcp::readers {

// Turns the draft's coordinates into its costs, by `--distance` and `--decimals` or else by the
// layout's own rule. The coordinates also become the display, unless the draft has one.
void compute_distances(const Input& input, const ReadOptions& options, Draft& draft);

// Warns about the first point whose x cannot be a latitude, or whose y cannot be a longitude.
void check_degrees(const std::vector<Point>& points, Draft& draft);

}  // namespace tspcp::readers
