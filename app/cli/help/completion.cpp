// The completion script for bash: three functions that list words, and one that picks among them.

#include "app/cli/flag_lists.h"
#include "app/cli/help/help.h"
#include "io/writers/text.h"

namespace tspcp {
namespace {

constexpr std::string_view kPicking = R"bash(
# _tspcp_offer COMPGEN_ARGUMENT...
_tspcp_offer() { mapfile -t COMPREPLY < <(compgen "$@"); }

# With no reply, bash completes file names.
_tspcp() {
  local word=$2 previous=$3 values
  [[ $previous == = ]] && previous=${COMP_WORDS[COMP_CWORD - 2]} # bash cuts --bound=hk into three words
  values=$(_tspcp_values "$previous")

  COMPREPLY=()
  if [[ -n $values ]]; then
    _tspcp_offer -W "$values" -P "${word%"${word##*,}"}" -- "${word##*,}" # the last word of a comma list
  elif [[ $word == -* ]]; then
    _tspcp_offer -W "$(_tspcp_options "${COMP_WORDS[1]}")" -- "$word"
  elif ((COMP_CWORD == 1)); then
    compopt -o filenames 2>/dev/null
    _tspcp_offer -W "$(_tspcp_commands)" -f -- "$word"
  fi
}

complete -o default -F _tspcp tspcp
)bash";

std::string case_branch(std::string_view pattern, const std::vector<std::string>& words) {
  return "  " + std::string(pattern) + ") echo '" + joined(words, " ") + "' ;;\n";
}

std::string case_function(const std::string& name, const std::string& branches) {
  return "\n" + name + "() {\n  case $1 in\n" + branches + "  esac\n}\n";
}

std::vector<std::string> option_names(const Command& command) {
  std::vector<std::string> names;
  for (const Flag* flag : flags_of(command.bit)) names.push_back(flag->long_name());
  return names;
}

std::string commands_function() {
  std::vector<std::string> names;
  for (const Command& command : commands()) names.emplace_back(command.name);
  return "\n_tspcp_commands() { echo '" + joined(names, " ") + "'; }\n";
}

std::string options_function() {
  std::string branches;
  for (const Command& command : commands().subspan(1)) {
    branches += case_branch(command.name, option_names(command));
  }
  return case_function("_tspcp_options", branches + case_branch("*", option_names(commands().front())));
}

std::string values_function() {
  std::string branches;
  for (const Flag* flag : flags_of(kEvery)) {
    std::vector<std::string> names;
    for (const Choice& choice : flag->choices) names.emplace_back(choice.name);
    if (!names.empty()) branches += case_branch(flag->long_name(), names);
  }
  return case_function("_tspcp_values", branches);
}

}  // namespace

std::string bash_completion() {
  return "# shellcheck shell=bash\n# Completion for tspcp, as 'tspcp --generate bash' prints it.\n" +
         commands_function() + options_function() + values_function() + std::string(kPicking);
}

}  // namespace tspcp
