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
  std::vector<std::string> headings;  // one for each column, made of all its rows
};

// Whether the row belongs to the header in the next one.
bool is_row_of_groups(const Table& table, int row);

// The headings in `row`, with any groups above them and any units below.
HeaderRows read_header_rows(const Table& table, int row, TableKind kind);

}  // namespace tspcp::readers
