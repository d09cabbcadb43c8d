// Times of day and durations as people write them. Both come out in milliseconds, and neither takes a
// plain number, which has no unit.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace tspcp::readers {

inline constexpr std::int64_t kSecond = 1000;
inline constexpr std::int64_t kMinute = 60 * kSecond;
inline constexpr std::int64_t kHour = 60 * kMinute;
inline constexpr std::int64_t kDay = 24 * kHour;

// "9:30", "17:05:30", "2:15 pm", "9am", "8h30" or "8.30 Uhr". Hours may pass 24, for a round that goes on
// after midnight.
std::optional<std::int64_t> parse_clock(std::string_view text);

// A time of day that looks like a number: "0830" and "830", "14.30" and "14.3", or a whole hour such as "9".
std::optional<std::int64_t> parse_number_as_clock(std::string_view text);

// What a heading says of its cells: "h:mm", "mm:ss", or "hhmm" and "hh.mm", whose times look like numbers.
enum class Notation { kUnstated, kHoursAndMinutes, kMinutesAndSeconds, kClockDigits };

// "1:30" as hours and minutes, "0:01:30", "10 min", "1,5 h", "1h30", "1 hour 5 mins", "PT1H30M" or
// "0 days 00:10:00". The notation may make the first of these minutes and seconds.
std::optional<std::int64_t> parse_duration(std::string_view text, Notation notation = Notation::kUnstated);

}  // namespace tspcp::readers
