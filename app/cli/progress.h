// What a person sees of a run: the instance, the progress line and the summary.
#pragma once

#include <string>

#include "app/cli/commands.h"
#include "app/cli/task.h"
#include "app/solver/solver.h"

namespace tspcp {

// Names the instance and shows its reader's warnings.
void introduce(const Instance& instance, Console& console);

// Hooks that report to the console and stop at SIGINT or SIGTERM.
Hooks watch(const Task& task, const Invocation& call);

// The status in words, with the value, bound and gap as far as they are known.
std::string outcome_text(const Result& result, int decimals);

// The outcome, the effort, and the first stops of a named tour.
std::string summary_text(const Instance& instance, const Result& result);

}  // namespace tspcp
