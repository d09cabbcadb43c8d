// Reads windows and service times as people write them.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "io/readers/draft/draft.h"
#include "io/readers/text/clock.h"
#include "io/readers/text/input.h"

namespace tspcp::readers {

// The unit of time: `--time-unit`, or else minutes, unless travel is given in seconds.
Unit time_unit_of(const ReadOptions& options, Unit travel_unit);

// Whether the cell leaves a time open: it is empty, "NA", "-", "EOD", "any" or the like.
bool is_no_time(std::string_view cell);

// Whether the cell is such as "9:30" or "2026-03-02 09:30", or has a window of such times.
bool is_time_of_day(std::string_view cell);
bool holds_clock_window(std::string_view cell);

// Below this, a cell such as "0:20" is more likely a duration than a time of day.
inline constexpr std::int64_t kLongestService = 3 * kHour;

// A time in a file, and what its heading states: the unit of a plain number, and the notation.
struct TimeCell {
  TimeCell(Token cell, Unit stated = Unit::kUnknown, Notation written = Notation::kUnstated)
      : token(cell), unit(stated), notation(written) {}
  TimeCell(std::string_view cell) : token(cell) {}

  Token token;
  Unit unit = Unit::kUnknown;
  Notation notation = Notation::kUnstated;
};

// Fills a timetable. A time is a number, a time of day, a date with a time, or a duration.
class TimeReader {
 public:
  // The draft already has the unit of its travel times.
  TimeReader(const Input& input, const ReadOptions& options, Draft& draft);

  // The timetable's calendar must have observed any dates.
  void add_window(int node, TimeCell open, TimeCell close);
  // Several in one cell: "8:00-12:00; 14:00-18:00", or "[[480, 720], [840, 1080]]".
  void add_windows(int node, TimeCell list);
  // "1:30" is an hour and a half.
  void set_service(int node, TimeCell service);
  void set_break(TimeCell duration, TimeCell open, TimeCell close);
  // "45min@11:30-13:00", or "45min@12:00" for a break at that very time.
  void set_break(std::string_view text);
  Decimal read_moment(TimeCell cell, std::string_view what, bool closing = false);

  // Whether a time other than 0 came as a plain number, which only the unit of time gives a meaning.
  bool has_plain_numbers() const { return !first_plain_moment_.empty() || !first_plain_service_.empty(); }

  // Warns if plain numbers among times of day seem to be meant in another unit, as in "8:00" to "17".
  void check_consistency() const;

 private:
  StopTimes::Span read_window(TimeCell open, TimeCell close);
  std::vector<StopTimes::Span> read_windows(TimeCell list);
  void store_break(TimeCell duration, const StopTimes::Span& window);
  Decimal read_number(TimeCell cell, std::string_view what, std::string_view& first_plain);
  Decimal in_unit(std::int64_t milliseconds) const;

  const Input& input_;
  const ReadOptions& options_;
  Draft& draft_;
  Unit unit_;
  std::string_view first_plain_moment_;
  std::string_view first_plain_service_;
  std::string_view first_undated_;  // among times on several days
  double longest_plain_service_ = 0;
  bool warned_about_service_ = false;
};

// The two ends of each window in a cell of them. Empty if the cell is not such a list.
std::vector<std::string_view> split_windows(std::string_view list);

}  // namespace tspcp::readers
