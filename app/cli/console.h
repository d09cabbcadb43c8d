// Everything that goes to standard error.
#pragma once

#include <chrono>
#include <cstdint>
#include <memory>
#include <string>

#include "app/cli/options.h"

namespace spdlog {
class logger;
}

namespace tspcp {

// For one thread at a time. Control characters in a message, which may come from a file, are shown as '?'.
class Console {
 public:
  Console();

  void set_verbosity(Verbosity verbosity);

  bool on_terminal() const { return on_terminal_; }
  int width() const;  // in columns

  void error(const std::string& message);  // shown even under -q
  void warning(const std::string& message);
  void info(const std::string& message);
  void detail(const std::string& message);  // shown only under -v

  // On a terminal, one line that is overwritten until the next message. Elsewhere, plain lines that
  // grow rarer as the run goes on, so that a log stays short.
  void progress(const std::string& line);
  void clear_progress();

 private:
  enum class Level : std::uint8_t { kDetail, kInfo, kWarning, kError };
  void print(Level level, const std::string& message);

  std::shared_ptr<spdlog::logger> log_;
  bool on_terminal_ = false;
  bool progress_showing_ = false;
  std::chrono::steady_clock::time_point started_ = std::chrono::steady_clock::now();
  double next_progress_seconds_ = 0;
};

}  // namespace tspcp
