#include "io/readers/draft/implausible_times.h"

#include <algorithm>
#include <cmath>

#include "io/readers/draft/ends.h"

namespace tspcp::readers {
namespace {

// The least slip of a unit is a factor of 60. These limits, in seconds, lie between what a round's times
// usually are and what such a slip makes of them.
constexpr double kLongUsualService = 4 * 3600;
constexpr double kShortLongestService = 150;
constexpr double kLongService = 3 * 3600;
constexpr double kFarAway = 3 * 24 * 3600;
// How many times the usual a service time must be to stand out, with a unit and without one.
constexpr double kStandsOut = 20;
constexpr double kStandsOutWithoutUnit = 100;

struct TimeAt {
  double time;
  int node;
};

double median_of(std::vector<TimeAt>& times) {
  const auto middle = times.begin() + (std::ssize(times) - 1) / 2;
  std::ranges::nth_element(times, middle, {}, &TimeAt::time);
  return middle->time;
}

// In the unit of time, or in a larger one that is easier to picture.
std::string span_in_words(double time, Unit unit) {
  const double hours = time * seconds_in(unit) / 3600;
  const auto rounded = [](double number) { return format_decimal(std::llround(number * 100), 2); };
  if (hours >= 72) return rounded(hours / 24) + " days";
  if (hours >= 2) return rounded(hours) + " h";
  return rounded(time) + (unit == Unit::kUnknown ? "" : " ") + std::string(symbol_of(unit));
}

void check_service(const ReadOptions& options, Draft& draft) {
  std::vector<TimeAt> times;
  for (int node = 0; node < std::ssize(draft.timetable.stops); ++node) {
    const Decimal service = draft.timetable.stops[node].service;
    if (service.digits > 0) times.push_back({to_double(service), node});
  }
  if (times.empty()) return;
  const double usual = median_of(times);
  const auto [shortest, longest] = std::ranges::minmax(times, {}, &TimeAt::time);
  const Unit unit = draft.time_unit;
  const double seconds = seconds_in(unit);

  const bool seem_hours = draft.timetable.has_times_of_day && unit == Unit::kMinutes && shortest.time < 1 &&
                          longest.time * seconds < kShortLongestService;
  const bool stands_out = seconds == 0
                              ? longest.time > kStandsOutWithoutUnit * usual
                              : longest.time > kStandsOut * usual && longest.time * seconds > kLongService;
  if (draft.timetable.service_lacks_unit && !options.time_unit &&
      (usual * seconds >= kLongUsualService || seem_hours)) {
    draft.warn(
        "a usual service time is read as " + span_in_words(usual, unit) +
        "; if that is not meant, state the unit in the heading, as in \"service (s)\", \"service (h)\" or "
        "\"service (mm:ss)\"");
  } else if (stands_out) {
    draft.warn("the service time of " + stop_in_words(draft.instance, longest.node) + " is " +
               span_in_words(longest.time, unit) + ", where a usual one is " + span_in_words(usual, unit) +
               "; is it in another unit?");
  }
}

// A wrong date or unit, or 2:00 for 14:00, puts a window where no other is.
void check_windows(Draft& draft) {
  const Instance& instance = draft.instance;
  const std::vector<StopTimes>& stops = draft.timetable.stops;
  if (draft.time_unit == Unit::kUnknown) return;
  std::optional<double> departure;
  std::vector<TimeAt> ends;
  std::vector<TimeAt> last_closings;
  for (int node = 0; node < std::ssize(stops); ++node) {
    double last = stops[node].windows.empty() ? HUGE_VAL : 0;
    for (const auto& [open, close] : stops[node].windows) {
      last = std::max(last, close ? to_double(*close) : HUGE_VAL);
      if (open && open->digits > 0) ends.push_back({to_double(*open), node});
      // A depot may stay open for long, and a large plain number may mean "never".
      if (close && node != instance.start && draft.timetable.has_times_of_day)
        ends.push_back({to_double(*close), node});
      if (open && node == instance.start)
        departure = std::min(to_double(*open), departure.value_or(HUGE_VAL));
    }
    last_closings.push_back({last, node});
  }
  if (ends.empty()) return;

  const double middle = median_of(ends);
  for (TimeAt& end : ends) end.time = std::abs(end.time - middle);
  const TimeAt farthest = std::ranges::max(ends, {}, &TimeAt::time);
  const TimeAt first_closed = std::ranges::min(last_closings, {}, &TimeAt::time);
  if (farthest.time * seconds_in(draft.time_unit) > kFarAway &&
      farthest.time > kStandsOut * median_of(ends)) {
    draft.warn("the window of " + stop_in_words(instance, farthest.node) + " lies " +
               span_in_words(farthest.time, draft.time_unit) +
               " from most others; is its date or its unit wrong?");
  } else if (first_closed.time < departure.value_or(0)) {
    draft.warn(
        "the window of " + stop_in_words(instance, first_closed.node) +
        " closes before the tour leaves; for the afternoon write 14:00 or 2 pm, and after midnight count "
        "on from 24:00");
  }
}

}  // namespace

void check_times(const ReadOptions& options, Draft& draft) {
  check_service(options, draft);
  check_windows(draft);
}

}  // namespace tspcp::readers
