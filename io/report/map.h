// The map of a tour. Detail falls as the stops grow in number: visit numbers with names and arrows, then the
// numbers alone, then dots, then only the line.
#pragma once

#include "core/problem/result.h"
#include "io/report/layout.h"
#include "io/report/markup.h"

namespace tspcp::report {

struct Drawing {
  Markup shapes;
  double height = 0;
};

// The first stop is green, the last of an open path amber, and the stops of a conflict red. A skipped stop is
// an amber ring, and a member of a group that is not visited is grey.
Drawing draw_route(const Instance& instance, const Result& result, const Layout& layout, double width);

// Whether the map has text beside most stops.
bool has_captions(const Instance& instance, const Result& result);

}  // namespace tspcp::report
