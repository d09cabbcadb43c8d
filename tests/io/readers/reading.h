// Short ways to read a text and to state what came of it.
#pragma once

#include <gtest/gtest.h>

#include <sstream>
#include <string>
#include <vector>

#include "core/problem/decimal.h"
#include "io/input_error.h"
#include "io/read_instance.h"

namespace tspcp::reading {

using Names = std::vector<std::string>;

inline Instance read_text(const std::string& text, const ReadOptions& options = {}) {
  return read_instance(decode_source("f", text), options);
}

// "0 5 / - 0", in the file's units, with "-" for a missing arc.
inline std::string shown(const Weights& weights, int decimals) {
  std::string text;
  for (int from = 0; from < weights.size(); ++from) {
    for (int to = 0; to < weights.size(); ++to) {
      if (from + to > 0) text += to == 0 ? " / " : " ";
      text += weights(from, to) == kInfinity ? "-" : format_decimal(weights(from, to), decimals);
    }
  }
  return text;
}

inline std::string costs_of(const Instance& instance) {
  return shown(instance.costs, instance.cost_decimals);
}

inline std::string times_of(const Instance& instance) {
  return shown(instance.times.value_or(instance.costs), instance.time_decimals);
}

// "[0,9] / [1,2][5,]+3": the windows and the service time of each stop.
inline std::string timetable_of(const Instance& instance) {
  const auto time = [&](Time value) {
    return value == kInfinity ? "" : format_decimal(value, instance.time_decimals);
  };
  std::string text;
  for (int node = 0; node < instance.size(); ++node) {
    if (node > 0) text += " / ";
    if (!instance.windows.empty()) {
      for (const Window& window : instance.windows[node])
        text += "[" + time(window.open) + "," + time(window.close) + "]";
    }
    if (instance.service_at(node) > 0) text += "+" + time(instance.service_at(node));
  }
  return text;
}

// "x=Easting y=Northing / Notes": the columns in use, and those that were ignored.
inline std::string account_of(const Instance& instance) {
  std::string text;
  for (const auto& [role, heading] : instance.read.columns)
    text.append(role).append("=").append(heading).append(" ");
  text += "/";
  for (const std::string& heading : instance.read.ignored) text += " " + heading;
  return text;
}

// "1,2 / 3,4": where the stops are, latitude first.
inline std::string places_of(const Instance& instance) {
  std::ostringstream text;
  for (const Point& point : instance.display)
    text << (text.tellp() > 0 ? " / " : "") << point.x << ',' << point.y;
  return text.str();
}

inline ReadOptions with_stops(const std::string& text) { return {.stops = decode_source("s", text)}; }

inline testing::AssertionResult says(const std::string& message, const std::string& part) {
  if (message.find(part) != std::string::npos) return testing::AssertionSuccess();
  return testing::AssertionFailure() << "expected <" << part << "> in <" << message << ">";
}

// The message of the InputError that the action throws.
template <class Action>
std::string error_of(const Action& action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.what();
  }
  return "no error";
}

inline testing::AssertionResult refused(const std::string& text, const std::string& part,
                                        const ReadOptions& options = {}) {
  return says(error_of([&] { read_text(text, options); }), part);
}

inline testing::AssertionResult warned(const Instance& instance, const std::string& part) {
  std::string all;
  for (const std::string& warning : instance.warnings) all += warning + "\n";
  return says(all, part);
}

inline testing::AssertionResult is_clean(const Instance& instance) {
  if (instance.warnings.empty()) return testing::AssertionSuccess();
  return testing::AssertionFailure() << "warned <" << instance.warnings.front() << ">";
}

}  // namespace tspcp::reading
