// Every option of every command, declared once. The parser and the help text both read this table.
#pragma once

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

  std::string long_name() const { return std::string(names.substr(names.find("--"))); }
};

// Options that affect a result tell a batch's results apart, and are the ones that `--config` accepts.
// Those that affect the problem are fixed by a split.
enum class Affects { kProblem, kSearch, kNoResult };

struct FlagGroup {
  std::string_view title;
  Affects affects = Affects::kNoResult;
  std::vector<Flag> flags;
};

const std::vector<FlagGroup>& flag_groups();

}  // namespace tspcp
