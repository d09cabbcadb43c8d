// A table whose rows are stops of an instance, in the order of the visits: a route that `--route` wrote, or
// the planner's own sheet in another order.
#pragma once

#include <optional>

#include "io/read_tour.h"
#include "io/readers/tables/tables.h"

namespace tspcp::readers {

// Titles and remarks may take up the rows before the headings, but no more than a screen of them.
inline constexpr int kRowsToFindHeadings = 60;

// The first row that heads a column of the instance's ids or names, or its coordinates.
std::optional<int> find_visit_header(const Sheet& sheet, const Instance& instance);

// Finds the stop of each row by those columns. Where several stops fit, the other columns decide. Throws
// InputError.
TourFile read_visit_table(const Sheet& sheet, const Instance& instance);

}  // namespace tspcp::readers
