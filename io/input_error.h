#pragma once

#include <stdexcept>
#include <string>

namespace tspcp {

// Bad input. The message reads "FILE:LINE: CAUSE", or "FILE: CAUSE" when `line` is 0.
struct InputError : std::runtime_error {
  InputError(const std::string& file, long line, const std::string& cause)
      : std::runtime_error(file + (line > 0 ? ":" + std::to_string(line) : "") + ": " + cause) {}
  InputError(const InputError& error, const std::string& remark)
      : std::runtime_error(error.what() + remark) {}
};

}  // namespace tspcp
