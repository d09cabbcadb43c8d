// The commands, each in a file of its own, and the table that lists them.
#pragma once

#include <array>
#include <chrono>
#include <span>
#include <string>
#include <string_view>

#include "app/cli/console.h"
#include "app/cli/flags.h"
#include "app/cli/options.h"

namespace tspcp {

inline constexpr int kExitResult = 0;
inline constexpr int kExitFailure = 1;
inline constexpr int kExitBadInput = 2;
inline constexpr int kExitBrokenRule = 3;

struct ExitStatus {
  int code = 0;
  std::string_view meaning;
};
inline constexpr std::array kExitStatuses = {
    ExitStatus{kExitResult, "A result was written, whatever its status"},
    ExitStatus{kExitFailure, "An internal error, or the result could not be written"},
    ExitStatus{kExitBadInput, "Bad usage or bad input"},
    ExitStatus{kExitBrokenRule, "From check: the tour breaks a rule. From verify: a step of the proof fails"},
};

// What a command runs with.
struct Invocation {
  const Options& options;
  Console& console;
  std::chrono::steady_clock::time_point started;
};

// Each returns the exit status, or throws.
int run_solve(const Invocation& call);
int run_bounds(const Invocation& call);
int run_batch(const Invocation& call);
int run_check(const Invocation& call);
int run_verify(const Invocation& call);
int run_split(const Invocation& call);
int run_merge(const Invocation& call);

struct Command {
  std::string_view name;
  CommandSet bit = 0;
  int (*run)(const Invocation&) = nullptr;
  std::string_view operands;
  std::size_t least_paths = 0;
  std::size_t most_paths = 0;
  std::string_view summary;
  std::string_view details;
  std::string_view examples;
};

// The first is `solve`, which also runs when no command is named.
std::span<const Command> commands();

// The exit status for an exception, and what to tell the user.
struct Failure {
  int exit_status = kExitFailure;
  std::string message;
};
Failure failure_from(const std::exception& error);

}  // namespace tspcp
