#include "app/cli/help/help.h"

#include <algorithm>

namespace tspcp {
namespace {

constexpr std::size_t kWidth = 80;
constexpr std::size_t kColumn = 25;

// `text` after `line`, wrapped so that each further line is indented as far as the first.
std::string wrapped(std::string line, std::string_view text) {
  const std::size_t indent = line.size();
  std::string lines;
  while (!text.empty()) {
    const std::string_view word = text.substr(0, text.find(' '));
    text.remove_prefix(std::min(text.size(), word.size() + 1));
    if (line.size() > indent && line.size() + 1 + word.size() > kWidth) {
      lines += line + '\n';
      line.assign(indent, ' ');
    }
    if (line.size() > indent) line += ' ';
    line += word;
  }
  return lines + line + '\n';
}

std::string entry(const std::string& term, std::string_view meaning) {
  std::string line = "  " + term + "  ";
  line.resize(std::max(line.size(), kColumn), ' ');
  return wrapped(line, meaning);
}

std::string flag_term(const Flag& flag) {
  return flag.short_and_long_name() + (flag.value.empty() ? "" : " ") + std::string(flag.value);
}

std::string options_and_examples(const Command& command) {
  std::string text = wrapped("", command.details);
  for (const FlagGroup& group : flag_groups()) {
    std::string entries;
    for (const Flag& flag : group.flags) {
      if (flag.applies_to(command.bit)) entries += entry(flag_term(flag), flag.help);
    }
    if (!entries.empty()) text += "\n" + std::string(group.title) + ":\n" + entries;
  }
  return text + "\nExamples:\n" + std::string(command.examples);
}

std::string usage_and_commands() {
  std::string text =
      "Proves optimal tours for the TSP, the ATSP and the TSP with time windows.\n\n"
      "Usage: tspcp FILE [OPTIONS]\n"
      "       tspcp COMMAND ... [OPTIONS]\n\n"
      "Commands, each with its own --help:\n";
  for (const Command& command : commands()) text += entry(std::string(command.name), command.summary);
  return text;
}

}  // namespace

std::string short_usage() {
  return usage_and_commands() + "\nExamples:\n" + std::string(commands().front().examples) +
         "\nSee 'tspcp --help' for the options.";
}

std::string program_help() {
  std::string text = usage_and_commands() + "\n" + options_and_examples(commands().front());
  text += "\nExit status:\n";
  for (const ExitStatus& status : kExitStatuses) text += entry(std::to_string(status.code), status.meaning);
  return text;
}

std::string command_help(const Command& command) {
  return std::string(command.summary) + ".\n\nUsage: tspcp " + std::string(command.name) + " " +
         std::string(command.operands) + " [OPTIONS]\n\n" + options_and_examples(command);
}

}  // namespace tspcp
