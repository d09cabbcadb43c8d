#pragma once

#include <string>

#include "app/cli/commands.h"

namespace tspcp {

// What `tspcp COMMAND --help` prints.
std::string command_help(const Command& command);

// What `tspcp --help` prints: the list of commands, and the help of `solve`.
std::string program_help();

}  // namespace tspcp
