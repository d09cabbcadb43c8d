#include "io/readers/draft/times.h"

#include <algorithm>
#include <optional>

#include "io/readers/draft/matrix_builder.h"
#include "io/readers/text/text.h"

namespace tspcp::readers {
namespace {

constexpr std::int64_t kMostHours = 1'000'000;
constexpr int kMinuteDecimals = 4;  // for seconds that are counted in minutes

enum class DayHalf { kUnstated, kMorning, kAfternoon };

// Removes a trailing "am" or "P.M.".
DayHalf take_day_half(std::string_view& text) {
  const std::size_t start = std::min(text.find_first_of("aApP"), text.size());
  const std::string suffix = plain_name(text.substr(start));
  if (suffix != "am" && suffix != "pm") return DayHalf::kUnstated;
  text = trim(text.substr(0, start));
  return suffix == "am" ? DayHalf::kMorning : DayHalf::kAfternoon;
}

// Removes ":MM" and returns the number; 0 if nothing is left to remove.
std::optional<std::int64_t> take_sixtieths(std::string_view& text) {
  if (text.empty()) return 0;
  if (text.size() < 3 || text.front() != ':') return std::nullopt;
  const std::optional<std::int64_t> value = parse_digits(text.substr(1, 2));
  text.remove_prefix(3);
  if (!value || *value >= 60) return std::nullopt;
  return value;
}

// Hours may pass 24, for a round that goes on after midnight.
std::optional<std::int64_t> seconds_since_midnight(std::string_view text) {
  const DayHalf half = take_day_half(text);
  const std::size_t colon = std::min(text.find(':'), text.size());
  std::optional<std::int64_t> hours = parse_digits(text.substr(0, colon));
  text.remove_prefix(colon);
  const std::optional<std::int64_t> minutes = take_sixtieths(text);
  const std::optional<std::int64_t> seconds = take_sixtieths(text);
  if (!hours || !minutes || !seconds || !text.empty() || *hours > kMostHours) return std::nullopt;
  if (half != DayHalf::kUnstated) {
    if (*hours > 12) return std::nullopt;
    hours = *hours % 12 + (half == DayHalf::kAfternoon ? 12 : 0);
  }
  return (*hours * 60 + *minutes) * 60 + *seconds;
}

Decimal in_units(std::int64_t seconds, int seconds_per_unit) {
  const std::int64_t scaled = rescale({seconds, 0}, kMinuteDecimals).value();
  Decimal number{(scaled + seconds_per_unit / 2) / seconds_per_unit, kMinuteDecimals};
  for (; number.decimals > 0 && number.digits % 10 == 0; --number.decimals) number.digits /= 10;
  return number;
}

}  // namespace

int seconds_per_time_unit(const ReadOptions& options, CostUnit cost_unit) {
  const TimeUnit usual = cost_unit == CostUnit::kSeconds ? TimeUnit::kSeconds : TimeUnit::kMinutes;
  return options.time_unit.value_or(usual) == TimeUnit::kSeconds ? 1 : 60;
}

Decimal TimeReader::read(Token token, std::string_view what) const {
  if (token.text.empty()) return {};
  const auto fail = [&](const char* fault) {
    input_.fail(token.place, std::string(what) + " " + excerpt(token.place) + fault);
  };
  if (!is_number(token.text)) {
    const std::optional<std::int64_t> seconds = seconds_since_midnight(token.text);
    if (!seconds) fail(" is neither a number nor a time such as 9:30");
    return in_units(seconds.value_or(0), seconds_per_unit_);
  }
  const Decimal number = input_.number(token, what);
  if (number.digits < 0) fail(" is negative, which a time may not be");
  if (rescale(number, 0).value_or(kInfinity) > kMaxTotal) fail(" is too large: the limit is 2^53");
  return number;
}

Decimal TimeReader::read_window_end(Token token, std::string_view what) {
  const Decimal time = read(token, what);
  if (!token.text.empty() && !is_number(token.text)) {
    timetable_.has_times_of_day = true;
  } else if (time.digits != 0 && first_plain_number_.empty()) {
    first_plain_number_ = token.place;
  }
  return time;
}

void TimeReader::add_window(int node, Token open, Token close) {
  StopTimes::Span window{read_window_end(open, "the window's start"), std::nullopt};
  if (!close.text.empty() && !is_infinity(close.text)) {
    window.close = read_window_end(close, "the window's end");
    if (to_double(*window.close) < to_double(window.open)) {
      input_.fail(close.place,
                  "the window closes at " + excerpt(close.place) + ", before it opens at " +
                      excerpt(open.place) +
                      (timetable_.has_times_of_day ? "; after midnight, count on from 24:00" : ""));
    }
  }
  timetable_.stops[node].windows.push_back(window);
}

void TimeReader::set_service(int node, Token service) {
  timetable_.stops[node].service = read(service, "the service time");
}

void TimeReader::check_consistency(Draft& draft) const {
  if (!timetable_.has_times_of_day || first_plain_number_.empty()) return;
  const std::string unit = seconds_per_unit_ == 1 ? "seconds" : "minutes";
  draft.warn(input_.remark(first_plain_number_, excerpt(first_plain_number_) +
                                                    " stands among times of day, and is read as " + unit +
                                                    " after midnight"));
}

}  // namespace tspcp::readers
