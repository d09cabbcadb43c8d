#pragma once

#include "io/readers/tables/columns.h"

namespace tspcp::readers {

// Warns about each ignored column that looks as if it were meant to count: it holds times or durations, or
// its heading is close to a known one. A `--column` for the roles in question silences the warning.
void review_ignored_columns(const Columns& columns, Draft& draft);

}  // namespace tspcp::readers
