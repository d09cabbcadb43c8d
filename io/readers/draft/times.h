// Reads windows and service times as people write them.
#pragma once

#include <string_view>

#include "io/readers/draft/draft.h"
#include "io/readers/text/input.h"

namespace tspcp::readers {

// 1 or 60: `--time-unit`, or else the default for costs of this unit.
int seconds_per_time_unit(const ReadOptions& options, CostUnit cost_unit);

// Fills a timetable. A time is a number, or a time of day such as "9:30", "17:05:30" or "2:15 pm".
class TimeReader {
 public:
  TimeReader(const Input& input, int seconds_per_unit, Timetable& timetable)
      : input_(input), seconds_per_unit_(seconds_per_unit), timetable_(timetable) {}
  // For layouts whose times have no unit.
  TimeReader(const Input& input, Timetable& timetable) : TimeReader(input, 60, timetable) {}

  // An empty `open` is 0; an empty or infinite `close` is no limit.
  void add_window(int node, Token open, Token close);
  // Empty is 0, and "1:30" is an hour and a half.
  void set_service(int node, Token service);

  // Warns if the windows mix times of day with plain numbers, as in "8:00" to "17".
  void check_consistency(Draft& draft) const;

 private:
  Decimal read(Token token, std::string_view what) const;
  Decimal read_window_end(Token token, std::string_view what);

  const Input& input_;
  int seconds_per_unit_;
  Timetable& timetable_;
  std::string_view first_plain_number_;
};

}  // namespace tspcp::readers
