#pragma once

#include "io/readers/draft/draft.h"

namespace tspcp::readers {

// Warns about what is legal in a complete draft, but hardly what its author meant: -1 or 0 for "no road", a
// stop at latitude 0 and longitude 0, deadlines with no time of departure, times that are far from the rest,
// and a depot that is not the start.
void check_plausibility(const ReadOptions& options, Draft& draft);

}  // namespace tspcp::readers
