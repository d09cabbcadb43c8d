// Every option of every command, declared once. The parser, the help, the man page and the completion
// all read this table.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "app/cli/options.h"

namespace tspcp {

// A set of commands, one bit each.
using CommandSet = unsigned;
inline constexpr CommandSet kSolve = 1;
inline constexpr CommandSet kBounds = 2;
inline constexpr CommandSet kBatch = 4;
inline constexpr CommandSet kCheck = 8;
inline constexpr CommandSet kSplit = 16;
inline constexpr CommandSet kMerge = 32;
inline constexpr CommandSet kVerify = 64;

// One of the words that an option takes.
struct Choice {
  std::string_view name;
  std::string_view summary;  // for the man page; may be empty
};

struct Flag {
  std::string_view names;  // "--seed", or "-o,--output"
  std::string_view value;  // what the help calls its value; empty if it takes none
  CommandSet commands = 0;
  std::string help;
  void (*apply)(Options& options, const std::string& value) = nullptr;  // throws UsageError
  std::vector<Choice> choices;  // empty if the value is a file, a number or free text
  bool repeatable = false;      // each value counts, and not only the last

  std::string long_name() const { return std::string(names.substr(names.find("--"))); }
  std::string short_and_long_name() const;  // "-o, --output"
  bool applies_to(CommandSet command) const { return (commands & command) != 0; }
};

// What the options of a group can change. Those that change the problem or the search are part of the key
// under which a batch stores a result, and only they are allowed in `--config`. Those that change the problem
// are stored in the parts of a split, and cannot be given again when a part is solved.
enum class Affects { kProblem, kSearch, kNoResult };

struct FlagGroup {
  std::string_view title;
  Affects affects = Affects::kNoResult;
  std::vector<Flag> flags;
};

const std::vector<FlagGroup>& flag_groups();

// Those that apply to any of the commands, in the order of the groups.
std::vector<const Flag*> flags_of(CommandSet commands);

// A choice, without a summary, for each of the names.
std::vector<Choice> choices_from(std::span<const std::string_view> names);

}  // namespace tspcp
