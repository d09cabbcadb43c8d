// The interpreter of a planner's tables. Whatever file a table came from, it is one of three: a list of
// stops, a table of arcs, or a matrix. All functions throw InputError.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/readers/draft/draft.h"
#include "io/readers/tables/roles.h"
#include "io/readers/text/table.h"

namespace tspcp::readers {

// A warning that matters only if the numbers of a column count.
struct ColumnDoubt {
  int column;
  std::string warning;
};

// A table, and what its source knows about it.
struct Sheet {
  Table table;
  bool starts_with_header = false;    // for certain; otherwise the header is looked for
  std::vector<ColumnChoice> choices;  // such as the columns of a map's coordinates; `--column` overrides them
  std::vector<std::string> ignored;   // parts of the file that are not in the table
  std::vector<std::string> warnings;
  std::vector<ColumnDoubt> doubts;
  std::string other_choice;  // says so if the file has other tables; it joins a warning or an error
};

// Sets the draft's layout to csv-stops, csv-arcs or csv-matrix. Any of these in `--format` fixes the kind.
Draft read_sheet(const Sheet& sheet, const ReadOptions& options);

// Adds the names, places and times of `--stops` to a draft that has its costs.
void add_stops(const Sheet& sheet, const ReadOptions& options, Draft& draft);

// What the first rows of a table show. It helps a source to choose between ways to split its text.
enum class HeaderFound { kNone, kSomeRoles, kComplete };
HeaderFound look_for_header(const Table& table, const ReadOptions& options);

}  // namespace tspcp::readers
