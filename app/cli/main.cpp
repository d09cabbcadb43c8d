#include <chrono>
#include <csignal>
#include <string>
#include <vector>

#include "app/cli/command_line.h"
#include "app/cli/commands.h"
#include "app/cli/console.h"
#include "app/cli/help.h"
#include "core/search/machine/resources.h"
#include "io/writers/output_file.h"

namespace tspcp {
namespace {

// Removes the first word if it names a command.
const Command* take_command(std::vector<std::string>& words) {
  for (const Command& command : commands()) {
    if (!words.empty() && words.front() == command.name) {
      words.erase(words.begin());
      return &command;
    }
  }
  return nullptr;
}

int run(std::vector<std::string> words, Console& console, std::chrono::steady_clock::time_point started) {
  const Command* const named = take_command(words);
  const Command& command = named != nullptr ? *named : commands().front();
  Options options;
  try {
    options = parse_command_line(command, words);
  } catch (const UsageError& error) {
    const std::string prefix = named != nullptr ? std::string(command.name) + " " : "";
    throw UsageError(std::string(error.what()) + "\nSee 'tspcp " + prefix + "--help'.");
  }
  if (options.help) {
    write_standard_output(named != nullptr ? command_help(command) : program_help());
    return kExitResult;
  }
  if (options.version) {
    write_standard_output("tspcp " TSPCP_VERSION "\n");
    return kExitResult;
  }
  console.set_verbosity(options.verbosity);
  return command.run({options, console, started});
}

}  // namespace
}  // namespace tspcp

int main(int argc, char** argv) {
  const auto started = std::chrono::steady_clock::now();
  // A closed pipe or a file size limit should fail one write, not end the run.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);

  tspcp::keep_freed_memory();

  tspcp::Console console;
  try {
    return tspcp::run({argv + 1, argv + argc}, console, started);
  } catch (const std::exception& error) {
    const tspcp::Failure failure = tspcp::failure_from(error);
    console.error(failure.message);
    return failure.exit_status;
  }
}
