#include "io/report/wording.h"

#include <algorithm>
#include <cmath>

#include "core/problem/decimal.h"
#include "io/writers/itinerary.h"
#include "io/writers/text.h"

namespace tspcp::report {
namespace {

// 0 if the unit of the times is not known.
int seconds_per_unit(const Instance& instance) {
  const std::string unit = time_unit_of(instance);
  return unit == "s" ? 1 : unit == "min" ? 60 : unit == "h" ? 3600 : 0;
}

double in_seconds(const Instance& instance, Time time) {
  return unscaled(time, instance.time_decimals) * seconds_per_unit(instance);
}

}  // namespace

std::string rounded(double number, int decimals) {
  std::string text = fixed_text(number, decimals);
  if (text.find('.') != std::string::npos) {
    text.erase(text.find_last_not_of('0') + 1);
    if (text.back() == '.') text.pop_back();
  }
  return text == "-0" ? "0" : text;
}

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

std::string gap_text(std::optional<double> fraction) { return fraction ? percent_text(*fraction) : "-"; }

std::string clock_text(double seconds, bool with_seconds) {
  constexpr std::int64_t kDay = 86400;
  const std::int64_t whole = std::llround(std::max(seconds, 0.0));
  std::string text = two_digits(whole % kDay / 3600) + ":" + two_digits(whole / 60 % 60);
  if (with_seconds) text.append(":").append(two_digits(whole % 60));
  if (whole >= kDay) text.append(" +").append(std::to_string(whole / kDay)).append("d");
  return text;
}

std::string column_cost_text(const Instance& instance, Cost cost) {
  std::string text = format_decimal(cost, instance.cost_decimals);
  if (instance.cost_decimals == 0) return text;
  if (text.find('.') == std::string::npos) text += '.';
  text.resize(text.find('.') + 1 + instance.cost_decimals, '0');
  return text;
}

std::string with_unit(const std::string& number, const std::string& unit) {
  return unit.empty() ? number : number + " " + unit;
}

std::string heading_with_unit(const std::string& heading, const std::string& unit) {
  return unit.empty() ? heading : heading + " (" + unit + ")";
}

std::string moment_text(const Instance& instance, Time time) {
  if (instance.seconds_per_time_unit == 0) return format_decimal(time, instance.time_decimals);
  return clock_text(in_seconds(instance, time), instance.seconds_per_time_unit == 1);
}

std::string duration_text(const Instance& instance, Time time) {
  if (seconds_per_unit(instance) == 0) return format_decimal(time, instance.time_decimals);
  const double seconds = in_seconds(instance, time);
  if (seconds < 60) return rounded(seconds, seconds < 1 ? 2 : 0) + " s";
  const std::int64_t minutes = std::llround(seconds / 60);
  if (minutes < 60) return rounded(seconds / 60, 1) + " min";
  return std::to_string(minutes / 60) + " h " + two_digits(minutes % 60) + " min";
}

std::string duration_if_any(const Instance& instance, Time time) {
  return time > 0 ? duration_text(instance, time) : "";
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
