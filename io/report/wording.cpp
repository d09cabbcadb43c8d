#include "io/report/wording.h"

#include <algorithm>
#include <cmath>

#include "core/problem/decimal.h"
#include "io/report/markup.h"

namespace tspcp::report {
namespace {

bool begins_character(char byte) { return (byte & 0xC0) != 0x80; }

std::string two_digits(std::int64_t number) { return std::to_string(100 + number).substr(1); }

double in_seconds(const Instance& instance, Time time) {
  return unscaled(time, instance.time_decimals) * instance.seconds_per_time_unit;
}

}  // namespace

std::string count_text(std::int64_t count) {
  if (count < 1000) return std::to_string(count);
  return count_text(count / 1000) + "," + std::to_string(1000 + count % 1000).substr(1);
}

std::string counted(std::int64_t count, const std::string& noun) {
  return count_text(count) + " " + noun + (count == 1 ? "" : "s");
}

std::string seconds_text(double seconds) {
  if (seconds > 0 && seconds < 1) return rounded(seconds * 1000, seconds < 0.01 ? 2 : 0) + " ms";
  return rounded(seconds, seconds < 10 ? 2 : 1) + " s";
}

std::string percent_text(double fraction) {
  if (fraction != 0 && std::abs(fraction) < 1e-4) return fraction > 0 ? "< 0.01%" : "> -0.01%";
  return rounded(100 * fraction, 2) + "%";
}

std::string clock_text(double seconds, bool with_seconds) {
  constexpr std::int64_t kDay = 86400;
  const std::int64_t whole = std::llround(std::max(seconds, 0.0));
  std::string text = two_digits(whole % kDay / 3600) + ":" + two_digits(whole / 60 % 60);
  if (with_seconds) text.append(":").append(two_digits(whole % 60));
  if (whole >= kDay) text.append(" +").append(std::to_string(whole / kDay)).append("d");
  return text;
}

int character_count(const std::string& text) {
  return static_cast<int>(std::count_if(text.begin(), text.end(), begins_character));
}

std::string shortened(const std::string& text, int characters) {
  if (character_count(text) <= characters) return text;
  std::string kept;
  for (const char byte : text) {
    if (begins_character(byte) && --characters == 0) break;
    kept += byte;
  }
  return kept + "…";
}

double unscaled(std::int64_t scaled, int decimals) {
  return static_cast<double>(scaled) / std::pow(10.0, decimals);
}

std::string stop_name(const Instance& instance, int node) {
  if (!instance.names.empty() && !instance.names[node].empty()) return instance.names[node];
  return std::to_string(instance.ids[node]);
}

std::string moment_text(const Instance& instance, Time time) {
  if (instance.seconds_per_time_unit == 0) return format_decimal(time, instance.time_decimals);
  return clock_text(in_seconds(instance, time), instance.seconds_per_time_unit == 1);
}

std::string duration_text(const Instance& instance, Time time) {
  if (instance.seconds_per_time_unit == 0) return format_decimal(time, instance.time_decimals);
  const double seconds = in_seconds(instance, time);
  return seconds < 60 ? rounded(seconds, 0) + " s" : rounded(seconds / 60, 1) + " min";
}

std::string windows_text(const Instance& instance, int node) {
  if (instance.windows.empty()) return "any time";
  std::string text;
  for (const Window& window : instance.windows[node]) {
    if (window == Window{}) continue;
    if (!text.empty()) text += ", ";
    if (window.close == kInfinity) text += "from ";
    text += moment_text(instance, window.open);
    if (window.close != kInfinity) text.append(" – ").append(moment_text(instance, window.close));
  }
  return text.empty() ? "any time" : text;
}

}  // namespace tspcp::report
