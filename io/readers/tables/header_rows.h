// A header may take several rows: groups such as "Time window" over "from" and "to", and units under those.
#pragma once

#include <string>
#include <vector>

#include "io/readers/tables/roles.h"
#include "io/readers/text/table.h"

namespace tspcp::readers {

struct HeaderRows {
  int first = 0;
  int end = 0;
  std::vector<std::string> headings;  // one for each column, made of all its rows; the last is not empty
};

// The header of which `row` is a part.
HeaderRows read_header_rows(const Table& table, int row, TableKind kind);

}  // namespace tspcp::readers
