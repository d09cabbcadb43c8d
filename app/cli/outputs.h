// The files that a command writes: refused before the work if they are wrong, and never a reason to
// lose the result after it.
#pragma once

#include <string>
#include <vector>

#include "app/cli/commands.h"
#include "io/writers/json.h"

namespace tspcp {

// The operands, and the files that options name for reading.
std::vector<std::string> input_paths(const Options& options);

// Throws UsageError for an output that cannot be written, is an input, or is named twice.
void require_safe_outputs(const std::vector<std::string>& outputs, const std::vector<std::string>& inputs);
// The same for -o, --tour-out and --plot.
void require_safe_outputs(const Options& options);

// Writes to the file of -o, or to standard output if there is none or it fails. Returns the exit status.
int deliver(const Json& document, const Invocation& call);

}  // namespace tspcp
