// The deliveries, pickups and shipments in a list of stops.
#pragma once

#include <optional>
#include <vector>

#include "io/readers/tables/columns.h"
#include "io/readers/tables/number_style.h"

namespace tspcp::readers {

// The role on request that the column's heading suggests, if its cells bear that out.
std::optional<Role> likely_role_on_request(const Columns& columns, int column);

// Gives spare columns the roles that a capacity calls for.
void find_load_columns(Columns& columns);

// `rows` has the row of each node. The draft has its names and ids.
void read_stop_loads(const Columns& columns, const std::vector<int>& rows, NumberStyle& style, Draft& draft);

}  // namespace tspcp::readers
