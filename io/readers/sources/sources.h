// The files that planners bring. Each kind has a short adapter, which hands a table to the interpreter in
// tables/, or a routing service's matrices to reply.h. All functions throw InputError.
#pragma once

#include <string_view>
#include <vector>

#include "io/readers/draft/draft.h"
#include "io/readers/tables/tables.h"
#include "io/readers/text/input.h"

namespace tspcp::readers {

bool is_json(const Input& input);

// Whether the file is JSON, XML or an archive, none of which a benchmark layout can be.
bool is_structured(const Input& input);

// Reads any of these, or else delimited text. Sets `instance.layout`.
Draft read_planner_file(const Input& input, const ReadOptions& options);

// The list of stops in a file of any kind that holds a table.
Sheet stops_sheet(const Input& input, const ReadOptions& options);

// Adds the file of `--stops`, which may be of any kind that holds a table, to a draft that has its costs.
void read_stops_file(const Source& stops, const ReadOptions& options, Draft& draft);

// As `--format` spells them.
std::vector<std::string_view> planner_layouts();

}  // namespace tspcp::readers
