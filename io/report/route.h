// The map of a tour. Detail falls as the stops grow in number: names and arrows, then dots, then the line
// alone.
#pragma once

#include "core/problem/result.h"
#include "io/report/layout.h"
#include "io/report/markup.h"

namespace tspcp::report {

struct Drawing {
  Markup shapes;
  double height = 0;
};

// The first stop is green, the last of an open path amber, and the stops of a conflict red.
Drawing draw_route(const Instance& instance, const Result& result, const Layout& layout);

// The tour, with its return if it has one.
std::vector<int> visits_of(const Instance& instance, const Tour& tour);

}  // namespace tspcp::report
