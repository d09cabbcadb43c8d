#include "io/readers/tables/stop_times.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "io/readers/draft/times.h"
#include "io/readers/text/clock.h"

namespace tspcp::readers {
namespace {

constexpr double kMinutesPerDay = 1440;

// The columns of a stop's first window, or of its second, and so on.
struct WindowColumns {
  Columns::Use open;
  Columns::Use close;
  Columns::Use list;
};

// Watches the plain numbers in windows for signs that they are times of day: "0800", "1730" or "14.30".
class ClockSigns {
 public:
  void observe(Token token) {
    const std::optional<Decimal> number = parse_decimal(token.text);
    if (!number || number->digits == 0) return;
    const double value = to_double(*number);
    const std::optional<std::int64_t> time = parse_number_as_clock(token.text);
    all_fit_ = all_fit_ && time && *time <= kDay;
    has_fraction_ = has_fraction_ || number->decimals > 0;
    has_half_hour_ = has_half_hour_ || (time && *time % kHour == 30 * kMinute);
    roundness_ += (time && *time % (15 * kMinute) == 0 ? 1 : 0) - (std::fmod(value, 15) == 0 ? 1 : 0);
    largest_ = std::max(largest_, value);
    smallest_ = std::min(smallest_, value);
    const std::size_t point = token.text.find('.');
    const bool padded =
        token.text.size() == 4 && token.text.front() == '0' && point == std::string_view::npos;
    const bool has_minutes = point != std::string_view::npos && token.text.size() == point + 3 && value >= 5;
    if (first_.empty()) first_ = token.place;
    if ((padded || has_minutes) && telling_.empty()) telling_ = token.place;
  }

  // A spreadsheet stores a time as a fraction of a day, and a date as days since 1900. Without its format,
  // that number is what a CSV file gets.
  std::string_view serial_number() const {
    const bool dates = smallest_ > 40'000 && largest_ < 60'000 && largest_ - smallest_ < 31;
    return has_fraction_ && (dates || (smallest_ > 0.2 && largest_ <= 1 && !all_fit_)) ? first_
                                                                                       : std::string_view();
  }

  // A cell to warn about; empty if the numbers may well be what they seem. `real_travel` says that travel
  // takes real minutes, next to which a window that closes at 17 is hardly meant.
  std::string_view suspect(bool real_travel) const {
    if (!all_fit_) return {};
    const bool hours = largest_ <= 24;
    if (!telling_.empty() && (hours || smallest_ >= 100)) return telling_;
    // As minutes, they would pass midnight, or be odd times such as 13:50 for 830.
    const bool unlike_minutes = smallest_ >= 400 && (largest_ > kMinutesPerDay || roundness_ > 0);
    const bool likely = hours ? real_travel : unlike_minutes && (real_travel || has_half_hour_);
    return likely ? first_ : std::string_view();
  }

 private:
  bool all_fit_ = true;
  bool has_fraction_ = false;
  bool has_half_hour_ = false;
  int roundness_ = 0;  // how many more are quarter hours as times of day than as minutes
  double smallest_ = HUGE_VAL;
  double largest_ = 0;
  std::string_view first_;
  std::string_view telling_;
};

class StopTimesReader {
 public:
  StopTimesReader(const Columns& columns, const ReadOptions& options, NumberStyle& style, Draft& draft)
      : columns_(columns),
        input_(columns.table().input()),
        options_(options),
        style_(style),
        draft_(draft),
        times_(input_, options, draft) {
    windows_[1] = {columns.use(Role::kEarliest), columns.use(Role::kLatest), columns.use(Role::kWindows)};
    for (const Columns::Use& use : columns.further_windows()) {
      WindowColumns& window = windows_[use.heading.ordinal];
      (use.heading.role == Role::kEarliest ? window.open
       : use.heading.role == Role::kLatest ? window.close
                                           : window.list) = use;
    }
  }

  void read(const std::vector<int>& rows) {
    const auto has_times = [](const StopTimes& stop) {
      return !stop.windows.empty() || stop.service.digits != 0;
    };
    if (std::ranges::any_of(draft_.timetable.stops, has_times))
      draft_.warn("the windows and service times of --stops replace those of the instance");
    draft_.timetable = {.stops = std::vector<StopTimes>(rows.size()), .rest = draft_.timetable.rest};
    for (const int row : rows) observe_dates(row);
    for (int node = 0; node < std::ssize(rows); ++node) {
      for (const auto& [ordinal, window] : windows_) read_window(node, rows[node], window);
      times_.set_service(node, time_in(rows[node], columns_.use(Role::kService)));
    }
    check_units();
    times_.check_consistency();
    warn_about_plain_clock();
  }

 private:
  std::string_view cell(int row, const Columns::Use& use) const {
    return columns_.table().cell(row, use.column >= 0 ? use.column : columns_.table().width(row));
  }
  TimeCell time_in(int row, const Columns::Use& use) {
    return {style_.plain(cell(row, use)), use.heading.unit, use.heading.notation};
  }

  bool has_real_travel() const {
    return draft_.travel_unit() != Unit::kUnknown || (draft_.coordinates && columns_.has(Role::kLat));
  }

  void observe_dates(int row) {
    Calendar& calendar = draft_.timetable.calendar;
    for (const auto& [ordinal, window] : windows_) {
      calendar.observe(cell(row, window.open));
      calendar.observe(cell(row, window.close));
      for (const std::string_view end : split_windows(cell(row, window.list))) calendar.observe(end);
    }
  }

  void read_window(int node, int row, const WindowColumns& window) {
    const TimeCell open = time_in(row, window.open);
    const TimeCell close = time_in(row, window.close);
    // A window with no ends would be open all day, whatever the stop's other windows say.
    if (!is_no_time(open.token.text) || !is_no_time(close.token.text)) times_.add_window(node, open, close);
    const std::string_view list = cell(row, window.list);
    times_.add_windows(node, {list, window.list.heading.unit, window.list.heading.notation});

    if (open.unit == Unit::kUnknown) signs_.observe(open.token);
    if (close.unit == Unit::kUnknown) signs_.observe(close.token);
    if (window.list.heading.unit != Unit::kUnknown) return;
    for (const std::string_view end : split_windows(list)) signs_.observe(end);
  }

  // A column in another unit is converted if the rest is known to count in the unit of time.
  void check_units() const {
    if (draft_.timetable.has_times_of_day || options_.time_unit ||
        (has_real_travel() && !times_.has_plain_numbers()))
      return;
    const Unit unit = time_unit_of(options_, draft_.travel_unit());
    for (const Role role : {Role::kEarliest, Role::kLatest, Role::kWindows, Role::kService}) {
      const Columns::Use& use = columns_.use(role);
      if (use.heading.unit == Unit::kUnknown || use.heading.unit == unit) continue;
      input_.fail(columns_.place(), "the column " + excerpt(columns_.heading(use.column)) +
                                        " has another unit than the other times, which count " +
                                        (unit == Unit::kSeconds ? "seconds" : "minutes") +
                                        "; --time-unit says what those are, and has the column converted");
    }
  }

  void warn_about_plain_clock() {
    if (options_.clock || options_.time_unit || draft_.timetable.has_times_of_day) return;
    if (const std::string_view serial = signs_.serial_number(); !serial.empty()) {
      return draft_.warn(input_.remark(
          serial, excerpt(serial) +
                      " looks like a spreadsheet's count of days, but is read as a plain number; "
                      "format the cells as times, or add --time-unit to keep the number"));
    }
    const std::string_view suspect = signs_.suspect(has_real_travel());
    if (suspect.empty()) return;
    draft_.warn(input_.remark(suspect, excerpt(suspect) +
                                           " looks like a time of day, but is read as a plain number; "
                                           "--clock reads it as a time, and --time-unit keeps the number"));
  }

  const Columns& columns_;
  const Input& input_;
  const ReadOptions& options_;
  NumberStyle& style_;
  Draft& draft_;
  TimeReader times_;
  std::map<int, WindowColumns> windows_;  // by ordinal
  ClockSigns signs_;
};

}  // namespace

void read_stop_times(const Columns& columns, const std::vector<int>& rows, const ReadOptions& options,
                     NumberStyle& style, Draft& draft) {
  const auto has = [&columns](Role role) { return columns.has(role); };
  if (has(Role::kEarliest) || has(Role::kLatest) || has(Role::kWindows) || has(Role::kService) ||
      !columns.further_windows().empty()) {
    StopTimesReader(columns, options, style, draft).read(rows);
  }
}

}  // namespace tspcp::readers
