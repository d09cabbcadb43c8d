// Finds the row of `--stops` for each node of an instance.
#pragma once

#include <string>
#include <vector>

#include "io/readers/tables/columns.h"

namespace tspcp::readers {

// What the rows of a list call their stops. Each is empty, or has an entry for each row.
struct StopKeys {
  std::vector<std::string> names;
  std::vector<std::string> ids;
};

// For each node, its position among the list's `count` stops: by name or id where the instance has the same
// ones, and otherwise in order. Fails if the counts differ, or if most names match and some do not.
std::vector<int> match_stops(const Columns& columns, const StopKeys& keys, int count, Draft& draft);

}  // namespace tspcp::readers
