#pragma once

#include "io/readers/tables/columns.h"

namespace tspcp::readers {

// Warns about each ignored column that looks as if it were meant to count: it holds times or durations, its
// heading is close to a known one, or it parts the rows into several days or vehicles. Also warns about a
// column in use whose heading leaves a doubt. A `--column` for the roles in question silences the warning.
void review_columns(const Columns& columns, Draft& draft);

}  // namespace tspcp::readers
