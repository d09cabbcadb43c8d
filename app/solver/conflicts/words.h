// The pieces of a reason, in the file's own ids, names and units. Times are exact, so that an
// arrival that is late by a second never reads as punctual.
#pragma once

#include <string>
#include <vector>

#include "core/problem/instance.h"

namespace tspcp::conflicts {

// A reason spells out no longer lists.
inline constexpr std::size_t kLongestList = 10;

// "a", "a and b", "a, b and c"; a long list ends in "and 5 more".
std::string listed(std::vector<std::string> items);

std::string stop_text(const Instance& instance, int stop);                 // "stop 2 (Bakery)"
std::string stops_text(const Instance& instance, std::vector<int> stops);  // "stops 1, 2 and 5"
std::string moment_text(const Instance& instance, Time time);              // "55.5", "09:30", "09:30:15"
std::string span_text(const Instance& instance, Time span);                // "5.5", "5 min", "1 h 5 min 30 s"
std::string precedence_text(const Instance& instance, Arc rule);           // "stop 1 must come before stop 2"

}  // namespace tspcp::conflicts
