// The charts of a batch, with a curve for each configuration. Each is empty if it has nothing to show.
#pragma once

#include "io/report/batch/comparison.h"

namespace tspcp::report {

// How many instances are proved within a given time each.
Markup solved_section(const Comparison& batch);

// The performance profile of Dolan and Moré: the share of the runs that a configuration proves within a given
// factor of the fastest one's time.
Markup profile_section(const Comparison& batch);

}  // namespace tspcp::report
