// The files that other programs write for a planner. Readers throw InputError.
#pragma once

#include "io/readers/draft/draft.h"
#include "io/readers/text/input.h"

namespace tspcp::readers {

// JSON instances and OSRM's replies share this reader, which sets `instance.layout`.
bool is_json(const Input& input);
Draft read_json(const Input& input, const ReadOptions& options);

}  // namespace tspcp::readers
