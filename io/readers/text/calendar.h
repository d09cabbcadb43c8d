// Dates with times, as in "2026-03-02 08:00", "2026-03-02T08:00:00+01:00" or "2.3.2026 8:00".
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

#include "io/readers/text/input.h"

namespace tspcp::readers {

// As it is written. With slashes, the cell alone may not tell the day from the month.
struct DateTime {
  std::array<int, 3> date;  // the year, then the other two in their order
  enum class Order { kMonthFirst, kDayFirst, kUnknown } order;
  std::optional<std::int64_t> time;  // in milliseconds, as is the next
  std::optional<std::int64_t> zone;  // ahead of UTC
};

std::optional<DateTime> parse_date_time(std::string_view text);

// Counts the dates of one file from midnight of the earliest, in the time zone of the first.
class Calendar {
 public:
  // To be called for every time of the file, before the first call of milliseconds().
  void observe(std::string_view cell);

  // A date without a time means its start, or with `closing` its end. Fails if the date does not exist, or
  // if nothing in the file tells the day from the month.
  std::int64_t milliseconds(const Input& input, Token token, const DateTime& moment, bool closing) const;

  bool spans_days() const { return spans_days_; }

 private:
  // Days since 1970; empty if there is no such date in that order.
  static std::optional<std::int64_t> day_number(const DateTime& moment, bool day_first);
  std::int64_t in_first_zone(const DateTime& moment, std::int64_t day) const;

  std::optional<DateTime> first_;
  bool spans_days_ = false;
  // For each way to read a date whose order is unknown: month first, then day first.
  std::array<bool, 2> possible_ = {true, true};
  std::array<std::optional<std::int64_t>, 2> earliest_;
};

}  // namespace tspcp::readers
