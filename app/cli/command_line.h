// From words to Options. Both functions throw UsageError.
#pragma once

#include <string>
#include <vector>

#include "app/cli/commands.h"
#include "app/cli/options.h"

namespace tspcp {

// `words` are those after the command's name, if it was `named` and is not `solve` by default.
Options parse_command_line(const Command& command, bool named, const std::vector<std::string>& words);

// `options` with the flags of one `--config` laid over them.
Options with_config(Options options, const std::string& flags);

}  // namespace tspcp
