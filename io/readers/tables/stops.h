// A list of stops: an instance of its own, or the names and times that `--stops` adds to one.
#pragma once

#include "io/readers/tables/columns.h"

namespace tspcp::readers {

// If the draft has no costs yet, the columns have coordinates.
void read_stops(Columns columns, const ReadOptions& options, Draft& draft);

}  // namespace tspcp::readers
