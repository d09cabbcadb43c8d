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

std::string column_text(std::int64_t scaled, int decimals) {
  std::string text = format_decimal(scaled, decimals);
  if (decimals == 0) return text;
  if (text.find('.') == std::string::npos) text += '.';
  text.resize(text.find('.') + 1 + decimals, '0');
  return text;
}

std::string time_totals_line(const Itinerary& itinerary) {
  const Instance& instance = itinerary.instance;
  const Totals totals = itinerary.totals();
  std::string line = moment_text(instance, totals.depart) + " to " + moment_text(instance, totals.finish) +
                     ": travel " + duration_text(instance, totals.travel);
  if (totals.service > 0) line += ", service " + duration_text(instance, totals.service);
  if (totals.wait > 0) line += ", waiting " + duration_text(instance, totals.wait);
  if (const std::optional<TakenBreak> rest = itinerary.taken_break())
    line += ", break " + break_text(instance, rest->start);
  if (totals.late > 0) {
    line += ", late " + duration_text(instance, totals.late) + " at " +
            counted(late_stops(instance, itinerary.schedule).size(), "stop");
  }
  return line;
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

std::string with_unit(const std::string& number, const std::string& unit) {
  return unit.empty() ? number : number + " " + unit;
}

std::string title_of(const Instance& instance) {
  return instance.name.empty() ? instance.file : instance.name;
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

std::string break_text(const Instance& instance, Time start) {
  return moment_text(instance, start) + " – " +
         moment_text(instance, start + instance.rest.value_or(Break{}).duration);
}

std::string load_text(const Instance& instance, Amount load) {
  const std::string text = format_decimal(load, instance.load_decimals);
  return instance.capacity ? text + " of " + format_decimal(*instance.capacity, instance.load_decimals)
                           : text;
}

std::string measure_caption(const Instance& instance, const Measure& measure) {
  const std::string caption(measure.caption);
  const std::string& unit = instance.read.cost_unit;
  return measure.kind == Measure::Kind::kCost && !unit.empty() ? caption + " (" + unit + ")" : caption;
}

std::string measure_text(const Instance& instance, const Measure& measure, const Step& step) {
  if (measure.is_idle != nullptr && measure.is_idle(step)) return "";
  const std::int64_t amount = measure.amount(instance, step);
  if (amount == kNotMeasured) return "";
  if (measure.kind == Measure::Kind::kCost) return column_text(amount, instance.cost_decimals);
  if (measure.kind == Measure::Kind::kLoad) return column_text(amount, instance.load_decimals);
  if (measure.kind == Measure::Kind::kMoment) return moment_text(instance, amount);
  return amount > 0 ? duration_text(instance, amount) : "";
}

std::vector<std::string> totals_lines(const Itinerary& itinerary) {
  const Instance& instance = itinerary.instance;
  std::string line = counted(std::ssize(itinerary.tour), "stop");
  if (const auto skipped = std::ssize(itinerary.skipped()); skipped > 0)
    line += ", " + count_text(skipped) + " skipped";
  line +=
      ", total " + with_unit(value_text(itinerary.cost(), instance.cost_decimals), instance.read.cost_unit);
  if (instance.max_cost) line += " of at most " + value_text(instance.max_cost, instance.cost_decimals);
  if (const Cost charges = itinerary.skip_charges(); charges > 0)
    line += ", plus " + value_text(charges, instance.cost_decimals) + " for skipping";
  if (const Cost charges = itinerary.late_charges(); charges > 0)
    line += ", plus " + value_text(charges, instance.cost_decimals) + " for being late";
  if (const std::optional<Amount> peak = itinerary.peak_load())
    line += ", peak load " + load_text(instance, *peak);
  if (!itinerary.timed()) return {line};
  return {line, time_totals_line(itinerary)};
}

}  // namespace tspcp::report
