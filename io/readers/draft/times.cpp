#include "io/readers/draft/times.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "io/readers/draft/entries.h"
#include "io/readers/text/text.h"

namespace tspcp::readers {
namespace {

constexpr int kConvertedDecimals = 4;  // for seconds that are counted in minutes
constexpr std::int64_t kMostMilliseconds = kMaxTotal / 100;

// The pieces between any of the `marks`, trimmed, without the empty ones.
std::vector<std::string_view> pieces_between(std::string_view text, std::string_view marks) {
  std::vector<std::string_view> pieces;
  while (!text.empty()) {
    const std::string_view piece = trim(take_while(text, [marks](char c) { return !contains(marks, c); }));
    if (!piece.empty()) pieces.push_back(piece);
    if (!text.empty()) text.remove_prefix(1);
  }
  return pieces;
}

// In "8-12 Uhr", "1-2 h" and "8-12:30", a plain number is of the same kind as the window's other end.
std::string like_other_end(std::string_view end, std::string_view other) {
  const std::string number(end);
  if (!is_number(end) || other.empty() || is_number(other) || !is_digit(other.front())) return number;
  const std::string suffix(other.substr(other.find_last_of("0123456789") + 1));
  if (!parse_clock(other)) return parse_duration(number + suffix) ? number + suffix : number;
  const std::string time = number + (suffix.empty() ? " Uhr" : suffix);
  return parse_clock(time).value_or(kDay + 1) <= kDay ? time : number;
}

// Such as 1.30 under "(h:mm)", or 5:00 under "(min)".
bool belies_heading(const TimeCell& cell) {
  const std::string_view text = cell.token.text;
  if (cell.notation == Notation::kUnstated) {
    return (cell.unit == Unit::kMinutes || cell.unit == Unit::kSeconds) &&
           parse_clock(text).value_or(0) >= kHour && contains(text, ':');
  }
  const Decimal number = parse_decimal(text).value_or(Decimal{});
  return number.decimals > 0 || (number.digits > 0 && cell.notation == Notation::kHoursAndMinutes);
}

// Programs that have no type for a time alone put it on the first day of their calendar.
std::optional<std::int64_t> time_on_first_day(std::string_view cell) {
  const std::optional<DateTime> moment = parse_date_time(cell);
  const bool is_first_day = moment && (moment->date[0] == 1899 || moment->date == std::array{1900, 1, 1});
  return is_first_day ? moment->time : std::nullopt;
}

}  // namespace

Unit time_unit_of(const ReadOptions& options, Unit travel_unit) {
  const bool seconds =
      options.time_unit ? options.time_unit == TimeUnit::kSeconds : travel_unit == Unit::kSeconds;
  return seconds ? Unit::kSeconds : Unit::kMinutes;
}

bool is_no_time(std::string_view cell) {
  if (cell.empty()) return true;
  if (is_digit(cell.front())) return cell == "24/7";
  if (cell.front() == '#') return false;  // a formula that failed
  // An "x" may as well mean that the stop is closed.
  const std::string name = plain_name(cell);
  return (is_placeholder(cell) && name != "x") || is_one_of(name, "nat eod endofday any anytime allday");
}

std::vector<std::string_view> split_windows(std::string_view list) {
  if (list.starts_with('[') || list.starts_with('(')) {
    std::vector<std::string_view> ends = pieces_between(list, "[](),;\"'");
    if (ends.size() % 2 == 0 && std::ranges::none_of(ends, [](std::string_view end) {
          return contains(end, '-') && !parse_date_time(end);
        })) {
      return ends;
    }
  }
  std::vector<std::string_view> ends;
  for (const std::string_view window : pieces_between(list, ";|,&\n[]()")) {
    const std::size_t count = ends.size();
    // A date has hyphens of its own, so the plainer marks come first.
    for (const std::string_view dash : {"–", "—", " - ", " to ", " bis ", "/", "-"}) {
      const std::size_t split = window.find(dash);
      if (split == std::string_view::npos || (dash == "/" && !parse_date_time(window.substr(0, split))))
        continue;
      ends.push_back(trim(window.substr(0, split)));
      ends.push_back(trim(window.substr(split + dash.size())));
      break;
    }
    if (ends.size() == count) return {};
  }
  return ends;
}

bool is_time_of_day(std::string_view cell) {
  const std::optional<DateTime> moment = parse_date_time(cell);
  return parse_clock(cell) || (moment && moment->time);
}

bool holds_clock_window(std::string_view cell) {
  return std::ranges::any_of(split_windows(cell), is_time_of_day);
}

TimeReader::TimeReader(const Input& input, const ReadOptions& options, Draft& draft)
    : input_(input), options_(options), draft_(draft), unit_(time_unit_of(options, draft.travel_unit())) {}

Decimal TimeReader::in_unit(std::int64_t milliseconds) const {
  const std::int64_t seconds = seconds_in(unit_);
  Decimal number{(10 * milliseconds + seconds / 2) / seconds, kConvertedDecimals};
  for (; number.decimals > 0 && number.digits % 10 == 0; --number.decimals) number.digits /= 10;
  return number;
}

Decimal TimeReader::read_number(TimeCell cell, std::string_view what, std::string_view& first_plain) {
  const auto fail = [&](const char* fault) {
    input_.fail(cell.token.place, std::string(what) + " " + excerpt(cell.token.place) + fault);
  };
  const Decimal number = input_.number(cell.token, what);
  if (number.digits < 0) fail(" is negative, which a time may not be");
  if (rescale(number, 0).value_or(kInfinity) > kMaxTotal) fail(" is too large: the limit is 2^53");
  if (cell.unit == Unit::kUnknown) {
    if (number.digits != 0 && first_plain.empty()) first_plain = cell.token.place;
    return number;
  }
  draft_.timetable.states_units = true;
  if (cell.unit == unit_) return number;
  const double milliseconds = to_double(number) * kSecond * seconds_in(cell.unit);
  if (milliseconds > kMostMilliseconds) fail(" is too large to convert to the unit of time");
  return in_unit(std::llround(milliseconds));
}

Decimal TimeReader::read_moment(TimeCell cell, std::string_view what, bool closing) {
  const Token& token = cell.token;
  const bool plain = is_number(token.text);
  if (plain && !options_.clock && cell.notation != Notation::kClockDigits)
    return read_number(cell, what, first_plain_moment_);

  std::optional<std::int64_t> time = plain ? parse_number_as_clock(token.text) : parse_clock(token.text);
  if (cell.notation == Notation::kMinutesAndSeconds) time.reset();
  if (const std::optional<DateTime> moment = time ? std::nullopt : parse_date_time(token.text)) {
    time = draft_.timetable.calendar.milliseconds(input_, token, *moment, closing);
    if (*time < 0)
      input_.fail(token.place, std::string(what) + " " + excerpt(token.place) + " is before the first day");
  } else if (time && draft_.timetable.calendar.spans_days() && first_undated_.empty()) {
    first_undated_ = token.place;
  }
  if (time) {
    draft_.timetable.has_times_of_day = true;
    return in_unit(*time);
  }
  time = parse_duration(token.text, cell.notation);
  if (!time) {
    input_.refuse_formula(token, what);
    input_.fail(token.place, std::string(what) + " " + excerpt(token.place) +
                                 (plain ? " is not a time of day, as --clock or its heading says"
                                        : " is neither a number nor a time such as 9:30"));
  }
  draft_.timetable.states_units = true;
  return in_unit(*time);
}

StopTimes::Span TimeReader::read_window(TimeCell open, TimeCell close) {
  StopTimes::Span window;
  if (is_infinity(open.token.text) || !is_no_time(open.token.text))
    window.open = read_moment(open, "the window's start");
  if (!is_no_time(close.token.text)) window.close = read_moment(close, "the window's end", true);
  if (window.open && window.close && *window.close < *window.open) {
    input_.fail(close.token.place,
                "the window closes at " + excerpt(close.token.place) + ", before it opens at " +
                    excerpt(open.token.place) +
                    (draft_.timetable.has_times_of_day ? "; after midnight, count on from 24:00" : ""));
  }
  return window;
}

std::vector<StopTimes::Span> TimeReader::read_windows(TimeCell list) {
  const std::string_view text = list.token.text;
  if (is_no_time(text) || text == "[]") return {};
  const std::vector<std::string_view> ends = split_windows(text);
  input_.refuse_formula(text, "the window");
  if (ends.empty()) input_.fail(text, excerpt(text) + " is not a window such as 8:00-12:00");
  std::vector<StopTimes::Span> windows;
  for (std::size_t k = 0; k < ends.size(); k += 2) {
    // In "1-5 pm", the half of the day belongs to both ends or to the second alone.
    if (plain_name(ends[k + 1]).ends_with("pm") && !ends[k].empty() && is_digit(ends[k].back()) &&
        parse_clock(ends[k]).value_or(0) + 12 * kHour <= parse_clock(ends[k + 1]).value_or(0)) {
      input_.fail(ends[k], "in " + excerpt(text) + ", write am or pm after " + excerpt(ends[k]) + " too");
    }
    const std::string open = like_other_end(ends[k], ends[k + 1]);
    const std::string close = like_other_end(ends[k + 1], ends[k]);
    windows.push_back(read_window({{open, ends[k]}, list.unit, list.notation},
                                  {{close, ends[k + 1]}, list.unit, list.notation}));
  }
  return windows;
}

void TimeReader::add_window(int node, TimeCell open, TimeCell close) {
  draft_.timetable.stops[node].windows.push_back(read_window(open, close));
}

void TimeReader::add_windows(int node, TimeCell list) {
  for (const StopTimes::Span& window : read_windows(list))
    draft_.timetable.stops[node].windows.push_back(window);
}

void TimeReader::store_break(TimeCell duration, const StopTimes::Span& window) {
  const Token& token = duration.token;
  if (!window.close)
    input_.fail(token.place, "the break's window needs an end, by which the break has started");
  BreakTimes rest{.open = window.open.value_or(Decimal{}), .close = *window.close};
  if (is_number(token.text)) {
    rest.duration = read_number(duration, "the break's duration", first_plain_service_);
    longest_plain_service_ = std::max(longest_plain_service_, to_double(rest.duration));
  } else if (const std::optional<std::int64_t> length = parse_duration(token.text)) {
    rest.duration = in_unit(*length);
    draft_.timetable.states_units = true;
  } else {
    input_.fail(token.place, "the break's duration " + excerpt(token.place) +
                                 " is neither a number nor a duration such as 0:30 or 30 min");
  }
  draft_.timetable.rest = rest;
  draft_.timetable.stops.resize(draft_.size());
}

void TimeReader::set_break(TimeCell duration, TimeCell open, TimeCell close) {
  store_break(duration, read_window(open, close));
}

void TimeReader::set_break(std::string_view text) {
  const std::vector<std::string_view> parts = pieces_between(text, "@");
  std::vector<StopTimes::Span> windows;
  if (parts.size() == 2) {
    const bool is_moment = is_number(parts[1]) || is_time_of_day(parts[1]);
    windows = is_moment ? std::vector{read_window(parts[1], parts[1])} : read_windows(parts[1]);
  }
  if (windows.size() != 1)
    input_.fail("--break " + excerpt(text) + " is not a duration and one window, such as 45min@11:30-13:00");
  store_break(parts[0], windows.front());
}

void TimeReader::set_service(int node, TimeCell cell) {
  const Token& token = cell.token;
  Decimal& service = draft_.timetable.stops[node].service;
  std::optional<std::int64_t> duration = parse_duration(token.text, cell.notation);
  if (!duration) duration = time_on_first_day(token.text);
  if (is_number(token.text)) {
    service = read_number(cell, "the service time", first_plain_service_);
    if (cell.unit == Unit::kUnknown)
      longest_plain_service_ = std::max(longest_plain_service_, to_double(service));
  } else if (duration) {
    service = in_unit(*duration);
    draft_.timetable.states_units = true;
  } else if (is_infinity(token.text) || !is_no_time(token.text)) {
    input_.refuse_formula(token, "the service time");
    input_.fail(token.place, "the service time " + excerpt(token.place) +
                                 " is neither a number nor a duration such as 0:30 or 30 min");
  }
  // A spreadsheet takes the 5:00 that was typed for five minutes as 5:00:00, so seconds prove nothing.
  const bool has_unit =
      duration ? std::ranges::any_of(token.text, is_letter) || cell.notation == Notation::kHoursAndMinutes
               : cell.unit != Unit::kUnknown;
  if (!has_unit && service.digits > 0) draft_.timetable.service_lacks_unit = true;
  if (belies_heading(cell) && !std::exchange(warned_about_service_, true)) {
    draft_.warn(input_.remark(token.place, "the service time " + excerpt(token.place) +
                                               " is not written as its heading says, and is read as " +
                                               format_decimal(service.digits, service.decimals) + " " +
                                               std::string(symbol_of(unit_))));
  }
}

void TimeReader::check_consistency() const {
  if (!draft_.timetable.has_times_of_day) return;
  const auto warn = [this](std::string_view cell, const std::string& doubt) {
    if (!cell.empty()) draft_.warn(input_.remark(cell, excerpt(cell) + doubt));
  };
  warn(first_plain_moment_, std::string(" stands among times of day, and is read as ") +
                                (unit_ == Unit::kSeconds ? "seconds" : "minutes") +
                                " after midnight; --clock reads it as a time of day");
  warn(first_undated_, " has no date, and is read as a time on the first day");
  if (unit_ == Unit::kSeconds && !options_.time_unit && longest_plain_service_ <= 60) {
    warn(first_plain_service_,
         " is read as seconds of service, as the travel times are in seconds; --time-unit min reads minutes");
  }
}

}  // namespace tspcp::readers
