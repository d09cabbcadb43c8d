// The coordinates in a list of stops.
#pragma once

#include <vector>

#include "io/readers/tables/columns.h"
#include "io/readers/tables/number_style.h"

namespace tspcp::readers {

// If no two columns hold coordinates, looks for one that holds both, and gives it both roles.
void find_coordinate_pairs(Columns& columns);

// Leaves the columns with one kind of coordinates at most: x and y, or lat and lon.
void choose_coordinates(const ReadOptions& options, Columns& columns, Draft& draft);

// `rows` has the row of each node. The places give the costs of a draft that has none, and otherwise only
// its picture.
void read_places(const Columns& columns, const std::vector<int>& rows, const ReadOptions& options,
                 NumberStyle& style, Draft& draft);

}  // namespace tspcp::readers
