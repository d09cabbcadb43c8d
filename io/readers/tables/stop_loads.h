// The deliveries, pickups and shipments in a list of stops.
#pragma once

#include <string_view>
#include <vector>

#include "io/readers/tables/columns.h"
#include "io/readers/tables/number_style.h"

namespace tspcp::readers {

// Whether the cell is a number, with or without a unit such as "kg".
bool is_load(std::string_view cell);

// Beside a single column of amounts, one of the `spare` columns may say which are pickups.
void find_direction_column(const std::vector<int>& spare, Columns& columns);

// `rows` has the row of each node. The draft has its names and ids.
void read_stop_loads(const Columns& columns, const std::vector<int>& rows, NumberStyle& style, Draft& draft);

}  // namespace tspcp::readers
