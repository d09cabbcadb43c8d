// What a person sees of a run: the instance, the progress line and the summary.
#pragma once

#include <string>

#include "app/cli/commands.h"
#include "app/cli/task.h"
#include "app/solver/solver.h"
#include "io/writers/itinerary.h"

namespace tspcp {

// Names the instance, says how its file was read, and shows the warnings about it.
void introduce(const Instance& instance, Console& console);

// Hooks that report to the console and stop at SIGINT or SIGTERM.
Hooks watch(const Task& task, const Invocation& call);

// The status in words, with the value, bound and gap as far as they are known.
std::string outcome_text(const Result& result, const ValueScale& scale);

// The outcome and the effort.
std::string summary_text(const Instance& instance, const Result& result);

// A terminal gets the route as a table. A log gets one line, if the stops have names. Both are told
// which stops are skipped.
void show_route(const Itinerary& itinerary, Console& console);

}  // namespace tspcp
