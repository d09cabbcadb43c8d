// Where and when the tour starts, and where it ends.
#pragma once

#include <string>

#include "io/readers/draft/draft.h"
#include "io/readers/text/input.h"

namespace tspcp::readers {

// Applies `--start` and `--end` to a draft that has its ids.
void apply_ends(const Input& input, const ReadOptions& options, Draft& draft);

// Applies `--depart` to the timetable of a draft that has its start.
void apply_departure(const Input& input, const ReadOptions& options, Draft& draft);

// For messages: the stop's name or label in quotes, or else "stop 4".
std::string stop_in_words(const Instance& instance, int node);

// The value for `--start` that names the stop.
std::string stop_as_argument(const Instance& instance, int node);

}  // namespace tspcp::readers
