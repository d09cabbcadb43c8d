#include <chrono>
#include <csignal>
#include <string>
#include <vector>

#include "app/cli/command_line.h"
#include "app/cli/commands.h"
#include "app/cli/console.h"
#include "app/cli/help/help.h"
#include "app/cli/reading_watch.h"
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

// `named` is null if the command line names no command.
std::string page_text(Page page, const Command* named) {
  if (page == Page::kVersion) return "tspcp " TSPCP_VERSION "\n";
  if (page == Page::kManPage) return man_page();
  if (page == Page::kBashCompletion) return bash_completion();
  return named != nullptr ? command_help(*named) : program_help();
}

int run(std::vector<std::string> words, Console& console, std::chrono::steady_clock::time_point started) {
  if (words.empty()) {
    console.info(short_usage());
    return kExitBadInput;
  }
  const Command* const named = take_command(words);
  const Command& command = named != nullptr ? *named : commands().front();
  Options options;
  try {
    options = parse_command_line(command, named != nullptr, words);
  } catch (const UsageError& error) {
    const std::string prefix = named != nullptr ? std::string(command.name) + " " : "";
    throw UsageError(std::string(error.what()) + "\nSee 'tspcp " + prefix + "--help'.");
  }
  if (options.page) {
    write_standard_output(page_text(*options.page, named));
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
  tspcp::ReadingWatch::report_to([&console](const std::string& message) { console.error(message); });
  try {
    return tspcp::run({argv + 1, argv + argc}, console, started);
  } catch (const std::exception& error) {
    const tspcp::Failure failure = tspcp::failure_from(error);
    console.error(failure.message);
    return failure.exit_status;
  }
}
