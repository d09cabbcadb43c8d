// The roles that a heading gives only if an option calls for them, so that no table changes its meaning.
#pragma once

#include <optional>
#include <string_view>

#include "io/readers/tables/columns.h"

namespace tspcp::readers {

// The role on request that the column's heading suggests, if its cells bear that out.
std::optional<Role> likely_role_on_request(const Columns& columns, int column);

// Gives spare columns the roles that the options, or the instance that `--stops` adds to, call for.
void find_requested_columns(const ReadOptions& options, const Draft& draft, Columns& columns);

// For advice: an option beside `--column` that would give a column this role. Empty if there is none, or if
// it has found another column already.
std::string_view option_that_reads(Role role, const Columns& columns);

}  // namespace tspcp::readers
