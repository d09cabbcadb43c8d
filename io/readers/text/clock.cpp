#include "io/readers/text/clock.h"

#include <algorithm>
#include <string>

#include "core/problem/decimal.h"
#include "io/readers/text/text.h"
#include "io/readers/text/units.h"

namespace tspcp::readers {
namespace {

constexpr std::int64_t kMostHours = 1'000'000;
constexpr std::size_t kLongestTime = 48;

// Removes one of the `marks` and two digits, and returns their value; 0 if nothing is left to remove.
std::optional<std::int64_t> take_sixtieths(std::string_view& text, std::string_view marks) {
  if (text.empty()) return 0;
  if (text.size() < 3 || !contains(marks, text.front())) return std::nullopt;
  const std::optional<std::int64_t> value = parse_digits(text.substr(1, 2));
  text.remove_prefix(3);
  if (!value || *value >= 60) return std::nullopt;
  return value;
}

// Hours, then perhaps minutes after one of the `marks`, then perhaps seconds and their fraction.
std::optional<std::int64_t> parse_hours_and_more(std::string_view text, std::string_view marks) {
  const std::optional<std::int64_t> hours = parse_digits(take_while(text, is_digit));
  const std::optional<std::int64_t> minutes = take_sixtieths(text, marks);
  const std::optional<std::int64_t> seconds = take_sixtieths(text, ":");
  if (!hours || !minutes || !seconds || *hours > kMostHours) return std::nullopt;
  const std::int64_t whole = *hours * kHour + *minutes * kMinute + *seconds * kSecond;
  if (text.empty()) return whole;
  if (text.front() != '.' || !parse_digits(text.substr(1))) return std::nullopt;
  return whole + rescale(parse_decimal(text).value_or(Decimal{}), 3).value_or(0);
}

// 0 if the word names no unit of time.
std::int64_t milliseconds_in(const std::string& word) {
  return is_one_of(word, "d day days") ? kDay : kSecond * seconds_in(as_duration(unit_named(word)));
}

// Removes a number with a decimal point or comma, and returns it in millionths.
std::optional<std::int64_t> take_millionths(std::string_view& text) {
  std::string number(take_while(text, [](char c) { return is_digit(c) || c == '.' || c == ','; }));
  const std::size_t comma = number.find(',');
  if (comma != std::string::npos && number.size() - comma == 4)
    return std::nullopt;  // "1,200 s" may be either
  std::ranges::replace(number, ',', '.');
  const std::optional<Decimal> value = parse_decimal(number);
  return value ? rescale(*value, 6) : std::nullopt;
}

}  // namespace

std::optional<std::int64_t> parse_clock(std::string_view text) {
  if (text.size() > kLongestTime) return std::nullopt;
  const std::size_t last_digit = text.find_last_of("0123456789");
  if (last_digit == std::string_view::npos) return std::nullopt;
  const std::string_view tail = text.substr(last_digit + 1);
  const std::string suffix = plain_name(tail);
  text.remove_suffix(tail.size());
  if (tail.empty()) return parse_digits(text) ? std::nullopt : parse_hours_and_more(text, ":hH");
  if (is_one_of(suffix, "h hr hrs")) return parse_hours_and_more(text, ":");  // "8.30 h" may be a duration
  if (!is_one_of(suffix, "am pm uhr")) return std::nullopt;

  const std::optional<std::int64_t> time = parse_hours_and_more(text, ":.");
  if (!time || suffix == "uhr") return time;
  if (*time >= 13 * kHour) return std::nullopt;
  return *time % (12 * kHour) + (suffix == "pm" ? 12 * kHour : 0);
}

std::optional<std::int64_t> parse_number_as_clock(std::string_view text) {
  const std::optional<Decimal> number = parse_decimal(text);
  if (!number || number->digits < 0 || number->decimals > 2) return std::nullopt;
  if (text.ends_with(".5")) return std::nullopt;  // half past, or 50 minutes that lost their 0
  const bool has_minutes = number->decimals == 0 && std::min(text.find('.'), text.size()) > 2;
  const std::int64_t hhmm = rescale(*number, has_minutes ? 0 : 2).value_or(kMostHours);
  if (hhmm >= 10'000 || hhmm % 100 >= 60) return std::nullopt;
  return hhmm / 100 * kHour + hhmm % 100 * kMinute;
}

std::optional<std::int64_t> parse_duration(std::string_view text, Notation notation) {
  if (text.size() > kLongestTime) return std::nullopt;
  if (notation == Notation::kMinutesAndSeconds && std::ranges::count(text, ':') == 1) {
    if (const std::optional<std::int64_t> as_hours = parse_hours_and_more(text, ":")) return *as_hours / 60;
  }
  if (text.starts_with("PT")) text.remove_prefix(2);
  std::int64_t total = 0;
  std::int64_t last_unit = 0;
  while (!text.empty()) {
    if (contains(Words(text).next(), ':') && (last_unit == 0 || last_unit == kDay)) {
      const bool says_half_of_day = plain_name(text).ends_with('m');
      const std::optional<std::int64_t> rest = says_half_of_day ? std::nullopt : parse_clock(text);
      return rest ? std::optional(total + *rest) : std::nullopt;
    }
    const std::optional<std::int64_t> millionths = take_millionths(text);
    take_while(text, is_space);
    const std::string word = plain_name(take_while(text, is_letter));
    take_while(text, [](char c) { return is_space(c) || c == '.' || c == ','; });
    const std::int64_t unit = word.empty() && last_unit == kHour ? kMinute : milliseconds_in(word);
    if (!millionths || unit == 0 || (last_unit > 0 && unit >= last_unit)) return std::nullopt;
    if (*millionths / 1'000'000 > kMostHours * kHour / unit) return std::nullopt;
    total += (*millionths * (unit / kSecond) + 500) / 1000;
    last_unit = unit;
  }
  return last_unit > 0 ? std::optional(total) : std::nullopt;
}

}  // namespace tspcp::readers
