// The reply of OSRM's table service.
#pragma once

#include <vector>

#include "io/readers/draft/draft.h"
#include "io/readers/text/json_text.h"

namespace tspcp::readers {

bool is_osrm(const std::vector<JsonMember>& reply);
Draft read_osrm(const Input& input, const ReadOptions& options, const std::vector<JsonMember>& reply);

}  // namespace tspcp::readers
