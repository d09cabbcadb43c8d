// The sections of a page that say when each stop is served. Each is empty if it has nothing to show.
#pragma once

#include "core/problem/result.h"
#include "io/report/markup.h"

namespace tspcp::report {

// Each visit against its windows; for a conflict, the windows of its stops.
Markup windows_section(const Instance& instance, const Result& result);

// The stops in order, with their times if the result has a schedule.
Markup schedule_section(const Instance& instance, const Result& result);

}  // namespace tspcp::report
