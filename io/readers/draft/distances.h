#pragma once

#include "io/readers/draft/draft.h"
#include "io/readers/text/input.h"

namespace tspcp::readers {

// Turns the draft's coordinates into its costs, by `--distance` and `--decimals` or else by the
// layout's own rule. The coordinates also become the display, unless the draft has one.
void compute_distances(const Input& input, const ReadOptions& options, Draft& draft);

// The places of a planner's stops, latitude first if `geographic`. They give the costs of a draft that
// has none yet, and otherwise only its display.
void add_places(std::vector<Point> points, bool geographic, Draft& draft);

}  // namespace tspcp::readers
