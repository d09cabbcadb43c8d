#include "app/cli/command_line.h"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <filesystem>

#include "io/spelling.h"

namespace tspcp {
namespace {

constexpr std::size_t kLeastAbbreviation = 3;

// Where a list of words comes from, which decides the options that it may hold.
struct Context {
  CommandSet command = 0;
  std::string name;
  bool only_result_flags = false;
};

void apply_flag(const FlagGroup& group, const Flag& flag, const std::string& value, const Context& context,
                Options& options) {
  const std::string name = flag.long_name();
  const bool changes_result = group.affects != Affects::kNoResult;
  if (!flag.applies_to(context.command) || (context.only_result_flags && !changes_result)) {
    throw UsageError(name + " does not apply to " + context.name);
  }
  if (!flag.value.empty() && value.empty() && name != "--config") throw UsageError(name + " needs a value");
  try {
    flag.apply(options, value);
  } catch (const UsageError& error) {
    throw UsageError(name + ": " + error.what());
  }
  if (!changes_result) return;
  std::string& given = options.given[name];
  given = flag.repeatable && !given.empty() ? given + " " + name + " " + value : value;
}

// Options are applied in the order typed, so that the last of two wins. Those of other commands are
// declared too, for the sake of a better message than "unknown".
void declare_flags(CLI::App& app, const Context& context, Options& options) {
  app.set_help_flag();
  for (const FlagGroup& group : flag_groups()) {
    for (const Flag& flag : group.flags) {
      const auto apply = [&](const std::string& value) { apply_flag(group, flag, value, context, options); };
      const std::string names(flag.names);
      if (flag.value.empty()) {
        app.add_flag_callback(names, [apply] { apply(""); })->disable_flag_override()->trigger_on_parse();
      } else {
        app.add_option_function<std::string>(names, apply)->trigger_on_parse();
      }
    }
  }
}

// CLI11 begins its message with the option: "--seed: ..." if it lacks a value, "quiet ..." if a flag has one.
std::string mismatch_text(const std::string& message) {
  const std::string name = message.substr(0, message.find_first_of(": "));
  return name.starts_with('-') ? name + " needs a value" : "--" + name + " takes no value";
}

// The option that is spelt most like `typed`, or else those that it is the beginning or the end of.
std::vector<std::string> options_like(std::string_view typed, CommandSet command) {
  typed.remove_prefix(std::min(typed.find_first_not_of('-'), typed.size()));
  typed = typed.substr(0, typed.find('='));
  std::vector<std::string_view> names;
  for (const Flag* flag : flags_of(command)) names.push_back(flag->names.substr(flag->names.find("--") + 2));

  const std::string_view nearest = nearest_word(typed, names);
  const auto is_like = [&](std::string_view name) {
    if (!nearest.empty()) return name == nearest;
    return typed.size() >= kLeastAbbreviation && (name.starts_with(typed) || name.ends_with(typed));
  };
  std::vector<std::string> options;
  for (const std::string_view name : names) {
    if (is_like(name)) options.push_back(std::string("--").append(name));
  }
  return options;
}

// `words` is a line, or a list in reverse order, as CLI11 takes them.
template <class Words>
void parse_into(Options& options, const Context& context, Words words) {
  CLI::App app;
  declare_flags(app, context, options);
  options.paths.clear();
  app.add_option("PATH", options.paths);
  try {
    app.parse(words);
  } catch (const CLI::ExtrasError&) {
    const std::string word = app.remaining().front();
    throw UsageError("unknown option " + word + did_you_mean(options_like(word, context.command)));
  } catch (const CLI::ArgumentMismatch& error) {
    throw UsageError(mismatch_text(error.what()));
  } catch (const CLI::ParseError& error) {
    throw UsageError(error.what());
  }
}

bool names_no_file(const std::string& word) {
  std::error_code error;
  return !std::filesystem::exists(word, error);
}

// Without a command, the operands are taken for the file of `solve`. One that is no file may be a command.
void refuse_stray_command(const std::vector<std::string>& operands) {
  std::vector<std::string_view> names;
  for (const Command& command : commands()) names.push_back(command.name);
  for (const std::string& word : operands) {
    if (std::ranges::find(names, word) != names.end() && names_no_file(word)) {
      throw UsageError("a command comes first, as in 'tspcp " + word + " ...'");
    }
  }
  if (operands.empty() || operands.front().find_first_of("./") != std::string::npos) return;
  names.insert(names.end(), {"help", "version"});
  const std::string& first = operands.front();
  const std::string meant(nearest_word(first, names));
  if (meant.empty() || !names_no_file(first)) return;
  const bool is_option = meant == "help" || meant == "version";
  throw UsageError("'" + first + "' is neither a command nor a file" +
                   did_you_mean((is_option ? "--" : "") + meant));
}

}  // namespace

Options parse_command_line(const Command& command, bool named, const std::vector<std::string>& words) {
  Options options;
  const std::string name = "'tspcp " + std::string(command.name) + "'";
  parse_into(options, {command.bit, name}, std::vector<std::string>(words.rbegin(), words.rend()));
  if (options.page) return options;
  if (!named) refuse_stray_command(options.paths);

  const std::string usage = name + " takes " + std::string(command.operands);
  if (options.paths.size() < command.least_paths) throw UsageError(usage);
  if (options.paths.size() > command.most_paths) {
    throw UsageError(usage + ", so '" + options.paths[command.most_paths] + "' is one word too many");
  }
  return options;
}

Options with_config(Options options, const std::string& flags) {
  try {
    parse_into(options, {kBatch, "one configuration", true}, flags);
    if (!options.paths.empty()) throw UsageError("'" + options.paths.front() + "' is not an option");
    validate(options.settings);
  } catch (const UsageError& error) {
    if (flags.empty()) throw;
    throw UsageError("--config '" + flags + "': " + error.what());
  }
  return options;
}

}  // namespace tspcp
