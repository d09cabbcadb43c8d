#include "app/cli/console.h"

#include <spdlog/logger.h>
#include <spdlog/pattern_formatter.h>
#include <spdlog/sinks/stdout_sinks.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <string_view>

#include "io/writers/characters.h"
#include "io/writers/escapes.h"
#include "io/writers/text.h"

namespace tspcp {
namespace {

constexpr std::string_view kEraseLine = "\r\033[K";
constexpr double kRedrawSeconds = 0.1;
constexpr double kLeastLogSeconds = 1;
constexpr double kMostLogSeconds = 60;

bool is_terminal() {
  const char* const kind = std::getenv("TERM");
  return isatty(STDERR_FILENO) != 0 && (kind == nullptr || std::string_view(kind) != "dumb");
}

std::string printable_lines(const std::string& text) {
  std::string lines;
  for (const std::string_view line : pieces(text, '\n')) lines += printable(line) + '\n';
  return lines;
}

}  // namespace

Console::Console()
    : log_(std::make_shared<spdlog::logger>("tspcp", std::make_shared<spdlog::sinks::stderr_sink_mt>())),
      on_terminal_(is_terminal()) {
  // No line end is added, since the progress line has none.
  log_->set_formatter(std::make_unique<spdlog::pattern_formatter>("%v", spdlog::pattern_time_type::utc, ""));
}

void Console::set_verbosity(Verbosity verbosity) {
  constexpr std::array kLevels = {spdlog::level::err, spdlog::level::info, spdlog::level::debug};
  log_->set_level(kLevels[static_cast<std::size_t>(verbosity)]);
}

int Console::width() const {
  winsize size = {};
  return on_terminal_ && ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

void Console::error(const std::string& message) { print(Level::kError, "tspcp: error: " + message); }
void Console::warning(const std::string& message) { print(Level::kWarning, "tspcp: warning: " + message); }
void Console::info(const std::string& message) { print(Level::kInfo, message); }
void Console::detail(const std::string& message) { print(Level::kDetail, message); }

void Console::progress(const std::string& line) {
  const double seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - started_).count();
  if (seconds < next_progress_seconds_) return;
  if (on_terminal_) {
    next_progress_seconds_ = seconds + kRedrawSeconds;
    // A line that wrapped could not be erased.
    log_->log(spdlog::level::info, std::string(kEraseLine) + shortened(printable(line), width() - 1));
    progress_showing_ = true;
  } else {
    next_progress_seconds_ = seconds + std::clamp(seconds / 5, kLeastLogSeconds, kMostLogSeconds);
    info(line);
  }
}

void Console::clear_progress() {
  if (progress_showing_) log_->log(spdlog::level::info, std::string(kEraseLine));
  progress_showing_ = false;
}

void Console::print(Level level, const std::string& message) {
  constexpr std::array kLevels = {spdlog::level::debug, spdlog::level::info, spdlog::level::warn,
                                  spdlog::level::err};
  const auto log_level = kLevels[static_cast<std::size_t>(level)];
  if (!log_->should_log(log_level)) return;
  clear_progress();
  log_->log(log_level, printable_lines(message));
}

}  // namespace tspcp
