// A table with a row for each arc: from, to, a cost, and perhaps a travel time.
#pragma once

#include "io/readers/tables/columns.h"

namespace tspcp::readers {

// Whether two columns draw on the same labels, as the two ends of arcs do. Looks at the first rows.
bool share_labels(const Table& table, int first_row, int first_column, int second_column);

// The columns have `from`, `to`, and `cost` or `time`. Stops are numbered as they first appear.
void read_arcs(Columns columns, const ReadOptions& options, Draft& draft);

}  // namespace tspcp::readers
