// The options that shape the day: `--break`, `--return-by` and `--finish-by-close`.
#pragma once

#include "io/readers/draft/draft.h"
#include "io/readers/text/input.h"

namespace tspcp::readers {

// Adds the break and the deadline to the timetable, whose scale must suit them too.
void read_working_day(const Input& input, const ReadOptions& options, Draft& draft);

// Closes the windows earlier, in a draft that has its ends and its times.
void narrow_windows(const Input& input, const ReadOptions& options, Draft& draft);

}  // namespace tspcp::readers
