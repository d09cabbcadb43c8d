// Numbers, times and names as a person reads them. All of it is plain text, not yet escaped.
#pragma once

#include <cstdint>
#include <string>

#include "core/problem/instance.h"

namespace tspcp::report {

std::string count_text(std::int64_t count);                        // "12,345"
std::string counted(std::int64_t count, const std::string& noun);  // "1 stop", "2 stops"
std::string seconds_text(double seconds);                          // "12 ms", "3.4 s"
std::string percent_text(double fraction);                         // never "0%" unless it is 0
std::string clock_text(double seconds, bool with_seconds);         // "09:30", "01:15 +1d"

// At most `characters` characters, the last an ellipsis if the text was longer.
std::string shortened(const std::string& text, int characters);
int character_count(const std::string& text);

// A stored cost or time in the file's units.
double unscaled(std::int64_t scaled, int decimals);

// The name, or else the file's own id.
std::string stop_name(const Instance& instance, int node);
// A time of day if the instance has those, or else the exact number.
std::string moment_text(const Instance& instance, Time time);
std::string duration_text(const Instance& instance, Time time);
// "09:00 – 11:00, from 14:00"; "any time" for a stop that is always open.
std::string windows_text(const Instance& instance, int node);

}  // namespace tspcp::report
