#pragma once

#include <functional>

#include "io/readers/draft/draft.h"
#include "io/readers/text/input.h"

namespace tspcp::readers {

// Turns the draft's coordinates into its costs, by `--distance` and `--decimals` or else by the
// layout's own rule. The coordinates also become the display, unless the draft has one.
void compute_distances(const Input& input, const ReadOptions& options, Draft& draft);

// The places of a planner's stops.
struct Places {
  std::vector<Point> points;
  bool geographic = false;                             // if so, the latitude is first
  std::function<std::string_view(int node)> place_of;  // in the file, for a message
};

// They give the costs of a draft that has none yet, and otherwise only its display. Fails on degrees that are
// not on the globe.
void add_places(const Input& input, Places places, const ReadOptions& options, Draft& draft);

}  // namespace tspcp::readers
