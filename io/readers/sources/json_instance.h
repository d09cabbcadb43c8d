// The JSON instance of docs/schemas/instance.schema.json, or a bare list as its stops or its costs.
#pragma once

#include "io/readers/draft/draft.h"
#include "io/readers/text/json_text.h"

namespace tspcp::readers {

bool is_json_instance(JsonValue root);
Draft read_json_instance(JsonValue root, const ReadOptions& options);

// Fails on JSON that is often mistaken for an instance, and says what it is.
void refuse_other_json(JsonValue root);

}  // namespace tspcp::readers
