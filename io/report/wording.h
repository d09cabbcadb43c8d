// Numbers, times and outcomes as a person reads them. All of it is plain text, not yet escaped.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "core/problem/instance.h"
#include "io/writers/measures.h"

namespace tspcp::report {

std::string rounded(double number, int decimals);                  // without trailing zeros
std::string count_text(std::int64_t count);                        // "12,345"
std::string counted(std::int64_t count, const std::string& noun);  // "1 stop", "2 stops"
std::string seconds_text(double seconds);                          // "12 ms", "3.4 s"
std::string percent_text(double fraction);                         // never "0%" unless it is 0
std::string gap_text(std::optional<double> fraction);              // "-" if there is none
std::string clock_text(double seconds, bool with_seconds);         // "09:30", "01:15 +1d"

// "12.5 km", or the number alone if the unit is empty.
std::string with_unit(const std::string& number, const std::string& unit);

// The instance's name, or else that of its file.
std::string title_of(const Instance& instance);

// A time of day if the instance has those, or else the exact number.
std::string moment_text(const Instance& instance, Time time);
// "40 s", "17.5 min" or "2 h 05 min" if the unit of the times is known, or else the exact number.
std::string duration_text(const Instance& instance, Time time);
// "09:00 – 11:00, from 14:00"; "any time" for a stop that is always open.
std::string windows_text(const Instance& instance, int node);

// "11:30 – 12:15", for the break that starts then.
std::string break_text(const Instance& instance, Time start);

// "38 of 40", or the load alone if there is no capacity.
std::string load_text(const Instance& instance, Amount load);

// "Leg (km)" or "Arrive", over a column of the texts below.
std::string measure_caption(const Instance& instance, const Measure& measure);
// Empty where there is nothing to tell, as for no wait. A cost has all of the instance's decimals, "12.50",
// so that those in a column line up.
std::string measure_text(const Instance& instance, const Measure& measure, const Step& step);

// A line on the stops and their cost and, with times, one on how those are spent.
std::vector<std::string> totals_lines(const Itinerary& itinerary);

}  // namespace tspcp::report
