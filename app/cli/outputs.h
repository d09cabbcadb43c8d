// The files that a command writes. Their paths are checked before the solve, so that no work is wasted. If
// one fails all the same, the others are still written, and the result goes to standard output.
#pragma once

#include <string>
#include <vector>

#include "app/cli/commands.h"
#include "io/writers/itinerary.h"
#include "io/writers/json.h"

namespace tspcp {

// The operands, and the files that options name for reading.
std::vector<std::string> input_paths(const Options& options);

// Throws UsageError for an output that cannot be written, is an input, or is named twice.
void require_safe_outputs(const std::vector<std::string>& outputs, const std::vector<std::string>& inputs);
// The same for -o, --route, --tour-out and --plot.
void require_safe_outputs(const Options& options);

// Throws UsageError for a file of --route that cannot be written, such as a map without coordinates.
void require_possible_routes(const Instance& instance, const Options& options);

// Writes to the file of -o, or to standard output if there is none or it fails. Returns the exit status.
int deliver(const Json& document, const Invocation& call);

// Writes a file beside the result, unless the path is empty. A failure is reported and not thrown, so that
// the other files are still written. Returns the exit status.
int write_extra(const std::string& path, const Content& content, Console& console);
// The same for the files of --route.
int write_routes(const Itinerary& itinerary, const Invocation& call);
// The same for the file of --plot. `verdict` is null after a solve; see tour_html.
int write_plot(const Instance& instance, const Result& result, const Verdict* verdict,
               const Invocation& call);

// Says that the files of --route and --tour-out were left as they are, and why.
void warn_of_unwritten_tour_files(const std::string& reason, const Invocation& call);

}  // namespace tspcp
