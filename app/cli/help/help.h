// What tspcp says about its own use. All of it is made from the tables of commands (commands.cpp) and of
// options (flags.h), so a new row there appears everywhere.
#pragma once

#include <string>

#include "app/cli/commands.h"

namespace tspcp {

// What `tspcp` alone prints: a few lines to start from.
std::string short_usage();

// What `tspcp --help` prints: the list of commands, and the help of `solve`.
std::string program_help();

// What `tspcp COMMAND --help` prints.
std::string command_help(const Command& command);

// What `tspcp --generate man` and `tspcp --generate bash` print, and `cmake --install` copies.
std::string man_page();
std::string bash_completion();

}  // namespace tspcp
