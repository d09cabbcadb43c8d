#include "app/cli/command_line.h"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

namespace tspcp {
namespace {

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
  if (changes_result) options.given[name] = value;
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
    throw UsageError("unknown option " + app.remaining().front());
  } catch (const CLI::ArgumentMismatch& error) {
    throw UsageError(mismatch_text(error.what()));
  } catch (const CLI::ParseError& error) {
    throw UsageError(error.what());
  }
}

}  // namespace

Options parse_command_line(const Command& command, const std::vector<std::string>& words) {
  Options options;
  const std::string name = "'tspcp " + std::string(command.name) + "'";
  parse_into(options, {command.bit, name}, std::vector<std::string>(words.rbegin(), words.rend()));
  if (options.page) return options;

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
