#include "io/readers/text/calendar.h"

#include <algorithm>
#include <chrono>

#include "io/readers/text/clock.h"
#include "io/readers/text/text.h"

namespace tspcp::readers {
namespace {

// Removes three numbers with the same mark between them.
std::optional<DateTime> take_date(std::string_view& text) {
  std::array<std::string_view, 3> fields;
  char mark = 0;
  for (std::size_t k = 0; k < fields.size(); ++k) {
    if (k > 0) {
      if (text.empty() || !contains("-./", text.front()) || (k == 2 && text.front() != mark))
        return std::nullopt;
      mark = text.front();
      text.remove_prefix(1);
    }
    fields[k] = take_while(text, is_digit);
    if (fields[k].empty() || fields[k].size() == 3 || fields[k].size() > 4) return std::nullopt;
  }
  const auto field = [&fields](int k) { return static_cast<int>(parse_digits(fields[k]).value_or(0)); };
  if (fields[1].size() > 2 || (fields[0].size() == 4 ? fields[2].size() > 2 : fields[2].size() == 1))
    return std::nullopt;
  if (fields[0].size() == 4) return DateTime{{field(0), field(1), field(2)}, DateTime::Order::kMonthFirst};
  const int year = field(2) + (fields[2].size() == 2 ? 2000 : 0);
  return DateTime{{year, field(0), field(1)},
                  mark == '.' ? DateTime::Order::kDayFirst : DateTime::Order::kUnknown};
}

// Removes a date such as "2 Mar 2026", "02-Mar-2026" or "March 2, 2026".
std::optional<DateTime> take_date_in_words(std::string_view& text) {
  constexpr std::array<std::string_view, 12> kMonths = {"jan", "feb", "mar", "apr", "may", "jun",
                                                        "jul", "aug", "sep", "oct", "nov", "dec"};
  const auto take = [&text](bool (*test)(char)) {
    take_while(text, [](char c) { return contains(" ,.-", c); });
    return take_while(text, test);
  };
  std::string_view day = take(is_digit);
  const auto month = std::ranges::find(kMonths, lower_case(take(is_letter).substr(0, 3)));
  if (day.empty()) day = take(is_digit);
  const std::string_view year = take(is_digit);
  if (month == kMonths.end() || day.empty() || day.size() > 2 || year.size() != 4) return std::nullopt;
  const auto number = [](std::string_view digits) {
    return static_cast<int>(parse_digits(digits).value_or(0));
  };
  return DateTime{{number(year), static_cast<int>(month - kMonths.begin()) + 1, number(day)},
                  DateTime::Order::kMonthFirst};
}

// Removes a trailing "Z", "UTC", "+01:00", "-0500" or "+01".
std::optional<std::int64_t> take_zone(std::string_view& text, bool is_iso) {
  for (const std::string_view utc : {"Z", "UTC"}) {
    if (!text.ends_with(utc)) continue;
    text = trim(text.substr(0, text.size() - utc.size()));
    return 0;
  }
  const std::size_t sign = text.find_last_of("+-");
  if (sign == std::string_view::npos) return std::nullopt;
  const std::string_view written = text.substr(sign + 1);
  const std::optional<std::int64_t> zone =
      contains(written, ':') ? parse_clock(written) : parse_number_as_clock(written);
  if (!zone || *zone > 14 * kHour) return std::nullopt;
  const bool behind = text[sign] == '-';
  // Without seconds and without ISO 8601's "T", "8:00-12:00" is more likely a window.
  const std::string_view time = text.substr(0, sign);
  if (behind && !is_iso && std::ranges::count(time, ':') < 2 && parse_clock(trim(time)).value_or(0) < *zone)
    return std::nullopt;
  text = trim(text.substr(0, sign));
  return behind ? -*zone : *zone;
}

}  // namespace

std::optional<DateTime> parse_date_time(std::string_view text) {
  constexpr std::size_t kShortestDate = 6;
  if (text.size() < kShortestDate) return std::nullopt;
  const std::string_view whole = text;
  std::optional<DateTime> moment = take_date(text);
  if (!moment) moment = take_date_in_words(text = whole);
  if (!moment || text.empty()) return moment;
  const bool is_iso = text.starts_with('T');
  if (take_while(text, [](char c) { return c == 'T' || c == ',' || is_space(c); }).empty())
    return std::nullopt;
  moment->zone = take_zone(text, is_iso);
  moment->time = parse_clock(text);
  return moment->time ? moment : std::nullopt;
}

std::optional<std::int64_t> Calendar::day_number(const DateTime& moment, bool day_first) {
  if (moment.order != DateTime::Order::kUnknown) day_first = moment.order == DateTime::Order::kDayFirst;
  const std::chrono::year_month_day date =
      std::chrono::year(moment.date[0]) / moment.date[day_first ? 2 : 1] / moment.date[day_first ? 1 : 2];
  if (!date.ok()) return std::nullopt;
  return std::chrono::sys_days(date).time_since_epoch().count();
}

std::int64_t Calendar::in_first_zone(const DateTime& moment, std::int64_t day) const {
  const std::int64_t shift = moment.zone && first_ && first_->zone ? *first_->zone - *moment.zone : 0;
  return day * kDay + moment.time.value_or(0) + shift;
}

void Calendar::observe(std::string_view cell) {
  const std::optional<DateTime> moment = parse_date_time(cell);
  if (!moment) return;
  if (!first_) first_ = moment;
  spans_days_ = spans_days_ || moment->date != first_->date;
  for (const bool day_first : {false, true}) {
    const std::optional<std::int64_t> day = day_number(*moment, day_first);
    if (!day) {
      // A date that exists in neither order is reported when it is read.
      if (day_number(*moment, !day_first)) possible_[day_first] = false;
      continue;
    }
    const std::int64_t time = in_first_zone(*moment, *day);
    earliest_[day_first] = std::min(time, earliest_[day_first].value_or(time));
  }
}

std::int64_t Calendar::milliseconds(const Input& input, Token token, const DateTime& moment,
                                    bool closing) const {
  const bool day_first = possible_[1];
  if (moment.order == DateTime::Order::kUnknown && spans_days_ && possible_[0] == possible_[1]) {
    input.fail(token.place, "the date in " + excerpt(token.place) +
                                " may have its day or its month first; write dates as in 2026-03-31");
  }
  const std::optional<std::int64_t> day = day_number(moment, day_first);
  if (!day) input.fail(token.place, "the date in " + excerpt(token.place) + " does not exist");
  const std::int64_t time = in_first_zone(moment, *day) + (closing && !moment.time ? kDay : 0);
  const std::int64_t earliest = earliest_[day_first].value_or(time);
  return time - (earliest - (earliest % kDay + kDay) % kDay);
}

}  // namespace tspcp::readers
