// The prizes, skip costs, required stops and groups in a list of stops.
#pragma once

#include <vector>

#include "io/readers/tables/columns.h"
#include "io/readers/tables/number_style.h"

namespace tspcp::readers {

// `rows` has the row of each node. The draft has its names and ids. A cell of `--stops` takes the place of
// what the instance says of its stop, but its groups are further ones.
void read_stop_choices(const Columns& columns, const std::vector<int>& rows, const ReadOptions& options,
                       NumberStyle& style, Draft& draft);

}  // namespace tspcp::readers
