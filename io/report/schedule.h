// The sections of a page that say when each stop is served. Each is empty if it has nothing to show.
#pragma once

#include "core/problem/result.h"
#include "io/report/markup.h"

namespace tspcp::report {

// When the tour departs and finishes, and how its time is spent.
Markup totals_figures(const Instance& instance, const Result& result);

// Each visit against its windows; for a conflict, the windows of its stops.
Markup windows_section(const Instance& instance, const Result& result);

// The stops in order, with their times if the result has a schedule.
Markup schedule_section(const Instance& instance, const Result& result);

// The stops that are skipped, with what each would have been worth.
Markup skipped_section(const Instance& instance, const Result& result);

}  // namespace tspcp::report
