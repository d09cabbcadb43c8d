#pragma once

#include "io/readers/draft/draft.h"

namespace tspcp::readers {

// Warns about service times that seem to be in another unit, and about a service time or a window that is far
// from the rest. The draft has its unit of time.
void check_times(const ReadOptions& options, Draft& draft);

}  // namespace tspcp::readers
