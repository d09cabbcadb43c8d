// The tables that planners keep. Readers throw InputError.
#pragma once

#include "io/readers/draft/draft.h"
#include "io/readers/text/input.h"

namespace tspcp::readers {

bool is_csv_stops(const Input& input);
Draft read_csv_stops(const Input& input, const ReadOptions& options);
Draft read_csv_matrix(const Input& input, const ReadOptions& options);

// Adds the names, places and times of `--stops` to a draft that has its costs.
void add_stops(const Source& stops, const ReadOptions& options, Draft& draft);

}  // namespace tspcp::readers
