// The windows and service times in a list of stops.
#pragma once

#include <vector>

#include "io/readers/tables/columns.h"
#include "io/readers/tables/number_style.h"

namespace tspcp::readers {

// `rows` has the row of each node. Leaves the draft's timetable alone if no column holds times.
void read_stop_times(const Columns& columns, const std::vector<int>& rows, const ReadOptions& options,
                     NumberStyle& style, Draft& draft);

}  // namespace tspcp::readers
