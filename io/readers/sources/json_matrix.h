#pragma once

#include <string_view>

#include "io/readers/draft/matrix_builder.h"
#include "io/readers/text/json_text.h"

namespace tspcp::readers {

// Reads a square list of lists, in which null is a missing arc. `key` names it in messages.
MatrixBuilder read_json_matrix(JsonValue matrix, std::string_view key, const ReadOptions& options);

}  // namespace tspcp::readers
