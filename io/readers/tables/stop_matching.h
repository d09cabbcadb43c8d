// Finds the row of `--stops` for each node of an instance.
#pragma once

#include <string>
#include <vector>

#include "io/readers/tables/columns.h"

namespace tspcp::readers {

// For each node, its position among the list's `rows`: by whichever column has the instance's names or ids,
// and otherwise in order. A column that had no role gets one for it. Fails if the counts differ, or if most
// labels match and some do not.
std::vector<int> match_stops(Columns& columns, const std::vector<int>& rows, Draft& draft);

}  // namespace tspcp::readers
