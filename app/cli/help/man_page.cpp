// The man page, in roff.

#include "app/cli/help/help.h"
#include "io/writers/text.h"

namespace tspcp {
namespace {

constexpr std::string_view kManHead = R"(.TH TSPCP 1 "" "tspcp )" TSPCP_VERSION R"(" "User Commands"
.nh
.ad l
.SH NAME
tspcp \- prove optimal tours for the TSP, the ATSP and the TSP with time windows
.SH SYNOPSIS
.B tspcp
.IR FILE " [" OPTIONS ]
.br
.B tspcp
.IR COMMAND " ... [" OPTIONS ]
.SH DESCRIPTION
.B tspcp
finds the best tour through a set of stops and proves that none is better.
Stopped early, by a limit or by Ctrl\-C, it reports its best tour and a lower bound.
.PP
Standard output carries one JSON document and nothing else.
No file is written unless an option names it.
Values match in any letter case, with or without \fB\-\fR and \fB_\fR.
)";

constexpr std::string_view kManFoot = R"(.SH FILES
Under the installation prefix, such as /usr:
.TP
.I share/tspcp/instances
Examples, and the best known values of the public benchmarks.
.TP
.I share/tspcp/scripts
Recipes for Slurm and GNU parallel, and the benchmark scripts.
.TP
.I share/doc/tspcp
The manual, and the notices of the libraries in the program.
.SH SEE ALSO
.BR parallel (1),
.BR sbatch (1)
)";

// Hyphens and quotes stay as they are typed, so that an option can be copied from the page.
std::string roff(std::string_view text) {
  std::string escaped = text.starts_with('.') ? "\\&" : "";
  for (const char letter : text) {
    if (letter == '-') {
      escaped += "\\-";
    } else if (letter == '\'') {
      escaped += "\\(aq";
    } else if (letter == '\\') {
      escaped += "\\e";
    } else {
      escaped += letter;
    }
  }
  return escaped;
}

// A paragraph under a term in bold, which is followed by its operands in italics.
std::string man_entry(std::string_view term, std::string_view operands, std::string_view meaning) {
  std::string text = ".TP\n\\fB" + roff(term) + "\\fR";
  if (!operands.empty()) text += " \\fI" + roff(operands) + "\\fR";
  return text + "\n" + roff(meaning) + (meaning.ends_with('.') ? "\n" : ".\n");
}

std::string man_commands() {
  std::string text = ".SH COMMANDS\n";
  for (const Command& command : commands()) {
    text += man_entry(command.name, command.operands,
                      std::string(command.summary) + ". " + std::string(command.details));
  }
  return text;
}

std::string man_option(const Flag& flag) {
  std::vector<std::string> takers;
  for (const Command& command : commands()) {
    if (flag.applies_to(command.bit)) takers.emplace_back(command.name);
  }
  std::string text = man_entry(flag.short_and_long_name(), flag.value, flag.help);
  if (takers.size() < commands().size()) text += "[" + joined(takers, ", ") + "]\n";

  std::string choices;
  for (const Choice& choice : flag.choices) {
    if (!choice.summary.empty()) choices += man_entry(choice.name, "", choice.summary);
  }
  return choices.empty() ? text : text + ".RS\n" + choices + ".RE\n";
}

std::string man_options() {
  std::string text = ".SH OPTIONS\nAn option that only some commands take names them in brackets.\n";
  for (const FlagGroup& group : flag_groups()) {
    text += ".SS " + roff(group.title) + "\n";
    for (const Flag& flag : group.flags) text += man_option(flag);
  }
  return text;
}

}  // namespace

std::string man_page() {
  std::string text = std::string(kManHead) + man_commands() + man_options() + ".SH EXIT STATUS\n";
  for (const ExitStatus& status : kExitStatuses) {
    text += man_entry(std::to_string(status.code), "", status.meaning);
  }
  text += ".SH EXAMPLES\n.EX\n";
  for (const Command& command : commands()) text += roff(command.examples);
  return text + ".EE\n" + std::string(kManFoot);
}

}  // namespace tspcp
