// The sections of a page that say how the solver got its result.
#pragma once

#include "core/problem/result.h"
#include "io/report/markup.h"

namespace tspcp::report {

// The best tour and the lower bound over time; empty if the run had neither.
Markup progress_section(const Instance& instance, const Result& result);

// The methods that ran, and the seconds that each took.
Markup effort_section(const Result& result);

}  // namespace tspcp::report
