// A route that `--route` wrote is a list of stops too, once the columns that describe the old tour are left
// out. One of them is called "start", and would otherwise pass for the opening of a window.
#pragma once

#include <vector>

#include "io/readers/text/table.h"

namespace tspcp::readers {

// The columns that `--route` added; none if the header is not that of a route.
std::vector<int> route_columns_in(const Table& table, int header_row);

}  // namespace tspcp::readers
