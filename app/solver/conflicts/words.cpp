#include "app/solver/conflicts/words.h"

#include <algorithm>

#include "core/problem/decimal.h"

namespace tspcp::conflicts {
namespace {

std::string label(const Instance& instance, int stop) {
  std::string text = std::to_string(instance.ids.empty() ? stop : instance.ids[stop]);
  const bool named = !instance.names.empty() && !instance.names[stop].empty() && instance.names[stop] != text;
  if (named) text.append(" (").append(instance.names[stop]).append(")");
  return text;
}

struct Minutes {
  Time whole;
  Time rest;    // in scaled seconds
  Time second;  // in the same
};

// For times of day. A minute of scaled seconds may not fit 64 bits, so a second is the largest unit.
Minutes in_minutes(const Instance& instance, Time time) {
  Time second = 1;
  for (int k = 0; k < instance.time_decimals; ++k) second *= 10;
  const Time scaled = time * instance.seconds_per_time_unit;
  const Time minutes = scaled / second / 60;
  return {minutes, scaled - minutes * 60 * second, second};
}

}  // namespace

std::string listed(std::vector<std::string> items) {
  if (items.size() > kLongestList) {
    const std::size_t more = items.size() - (kLongestList - 1);
    items.resize(kLongestList - 1);
    items.push_back(std::to_string(more) + " more");
  }
  std::string text;
  for (std::size_t k = 0; k < items.size(); ++k) {
    if (k > 0) text += k + 1 < items.size() ? ", " : " and ";
    text += items[k];
  }
  return text;
}

std::string stop_text(const Instance& instance, int stop) { return stops_text(instance, {stop}); }

std::string stops_text(const Instance& instance, std::vector<int> stops) {
  std::ranges::sort(stops);
  std::vector<std::string> labels;
  labels.reserve(stops.size());
  for (const int stop : stops) labels.push_back(label(instance, stop));
  return std::string(stops.size() == 1 ? "stop " : "stops ").append(listed(std::move(labels)));
}

std::string moment_text(const Instance& instance, Time time) {
  if (instance.seconds_per_time_unit == 0) return format_decimal(time, instance.time_decimals);
  const auto [minutes, rest, second] = in_minutes(instance, time);
  const Time days = minutes / 60 / 24;

  const auto two_digits = [](Time number) { return std::to_string(100 + number).substr(1); };
  std::string text = two_digits(minutes / 60 % 24).append(":").append(two_digits(minutes % 60));
  if (rest > 0) {
    text.append(rest / second < 10 ? ":0" : ":").append(format_decimal(rest, instance.time_decimals));
  }
  if (days > 0) text.append(" +").append(std::to_string(days)).append("d");
  return text;
}

std::string span_text(const Instance& instance, Time span) {
  if (instance.seconds_per_time_unit == 0) return format_decimal(span, instance.time_decimals);
  const Minutes minutes = in_minutes(instance, span);
  std::string text;
  if (minutes.whole >= 60) text += " " + std::to_string(minutes.whole / 60) + " h";
  if (minutes.whole % 60 > 0) text += " " + std::to_string(minutes.whole % 60) + " min";
  if (minutes.rest > 0 || text.empty())
    text += " " + format_decimal(minutes.rest, instance.time_decimals) + " s";
  return text.substr(1);
}

std::string precedence_text(const Instance& instance, Arc rule) {
  return stop_text(instance, rule.from) + " must come before " + stop_text(instance, rule.to);
}

}  // namespace tspcp::conflicts
