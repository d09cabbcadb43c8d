// Where to draw each stop.
//
// Without coordinates, the stops are placed so that distances on the page resemble the costs: pivot MDS
// (Brandes and Pich, 2006), then stress majorisation against the same pivots. A fixed number of pivots keeps
// the work linear in the size of the instance.
#pragma once

#include <vector>

#include "core/problem/instance.h"

namespace tspcp::report {

struct Layout {
  std::vector<Point> points;  // x runs east and y north, in one unit of any size
  bool from_costs = false;    // the instance has no coordinates
};

Layout lay_out(const Instance& instance);

}  // namespace tspcp::report
