// Checks a certificate by the rules of docs/certificates.md, whose words this folder uses. It shares no code
// with the search. Begin at verify.cpp, which replays the lines on a state (state.h) by the rules of rules.h.
#pragma once

#include <stdexcept>
#include <string_view>

#include "core/problem/instance.h"

namespace tspcp::verifier {

struct Limits {
  double most_bytes = 4e9;  // This is for states, rows and labels. A step that needs more fails.
};

// What the checker has established itself. Unless the certificate is verified, that is nothing.
struct Finding {
  bool verified = false;
  std::string status;               // "optimal", "feasible", "infeasible", "cutoff" or "unknown"
  std::optional<Cost> value;        // of the tour
  std::optional<Cost> lower_bound;  // empty if the bound is `none` or `infinite`
  std::size_t failed_line = 0;      // counted from 1
  std::string failed_step;          // the keyword of that line
  std::string failure;              // why it fails, in plain words
};

// The text is no certificate, has another format version, or breaks the grammar.
struct Damaged : std::runtime_error {
  Damaged(std::size_t line, const std::string& why) : std::runtime_error(why), line(line) {}
  std::size_t line;  // counted from 1
};

// The instance has something that certificates do not cover. what() names it, as in "late costs".
struct Uncovered : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// Throws Uncovered or Damaged. Prizes are ignored, and the caller sees to it that the objective is `cost`.
Finding verify(const Instance& instance, std::string_view certificate, const Limits& limits = {});

}  // namespace tspcp::verifier
