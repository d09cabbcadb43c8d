#include "io/readers/draft/timetable.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "io/limits.h"
#include "io/readers/draft/times.h"
#include "io/readers/text/text.h"

namespace tspcp::readers {
namespace {

constexpr int kDecimalsAfterDivision = 3;  // at least, for a time that comes from a speed
constexpr int kMostWindowDecimals = 9;     // that travel times are refined to match
constexpr double kSecondsPerHour = 3600;

// What the timetable asks of the time scale.
struct Demands {
  bool windows = false;
  bool service = false;
  int decimals = 0;
  double latest = 0;
  double total_service = 0;
};

Demands demands_of(const Timetable& timetable) {
  Demands demands;
  for (const StopTimes& stop : timetable.stops) {
    demands.service = demands.service || stop.service.digits != 0;
    demands.decimals = std::max(demands.decimals, stop.service.decimals);
    demands.total_service += to_double(stop.service);
    for (const StopTimes::Span& window : stop.windows) {
      const Decimal last = window.close.value_or(window.open);
      demands.windows = demands.windows || window.close.has_value() || window.open.digits != 0;
      demands.decimals = std::max({demands.decimals, window.open.decimals, last.decimals});
      demands.latest = std::max(demands.latest, to_double(last));
    }
  }
  return demands;
}

// The time that one unit of the travel weights takes.
double choose_pace(const Input& input, const ReadOptions& options, const Demands& demands, Draft& draft) {
  const double unit = seconds_per_time_unit(options, draft.cost_unit);
  if (draft.instance.times || draft.cost_unit == CostUnit::kSeconds) {
    if (options.speed) draft.warn("--speed is ignored: the file gives travel times");
    return draft.instance.times ? 1 : 1 / unit;
  }
  if (draft.cost_unit != CostUnit::kKilometres) {
    if (options.speed && draft.timetable.has_times_of_day && !draft.distances_are_exact) {
      draft.warn(std::string("--speed is read as units of cost per ") + (unit == 1 ? "second" : "minute"));
    }
    return 1 / options.speed.value_or(1);
  }
  if (options.speed) return kSecondsPerHour / unit / *options.speed;
  if (draft.costs_are_times) return 1;
  if (demands.windows) input.fail("time windows on latitude and longitude need --speed, in km/h");
  draft.warn("without --speed, a kilometre takes one unit of time");
  return 1;
}

// Each weight times `factor`, rounded.
Weights stretch(const Input& input, const Weights& weights, double factor, bool exact) {
  if (weights.is_geometric() && exact) {
    return Weights::geometric({weights.points().begin(), weights.points().end()}, weights.metric(),
                              weights.scale() * factor);
  }
  const int n = weights.size();
  const auto stretched = [factor](std::int64_t weight) {
    return weight == kInfinity ? kInfinity : std::llround(static_cast<double>(weight) * factor);
  };
  if (weights.is_sparse()) {
    std::vector<WeightedArc> arcs;
    weights.for_each_stored([&](Arc arc, std::int64_t weight) {
      arcs.push_back({arc, stretched(weight)});
      return true;
    });
    return Weights::sparse(n, std::move(arcs));
  }
  if (weights.is_geometric()) {
    input.limit_nodes({}, n, kMaxComputedMatrixNodes, "travel times that come from rounded distances");
  }
  PackedIntegers cells(static_cast<std::size_t>(n) * n);
  std::size_t at = 0;
  for (int from = 0; from < n; ++from) {
    for (int to = 0; to < n; ++to) cells.set(at++, stretched(weights(from, to)));
  }
  return Weights::packed_matrix(n, std::move(cells));
}

// Sets `time_decimals`, and `times` where they differ from the costs.
void scale_travel_times(const Input& input, double pace, const Demands& demands, Draft& draft) {
  Instance& instance = draft.instance;
  const Weights travel = instance.times.value_or(instance.costs);
  const int given = instance.time_decimals;
  int decimals = given;
  if (pace != 1) {
    const int lost = std::max(0, static_cast<int>(std::ceil(-std::log10(pace))));
    decimals = std::min(std::max(given + lost, kDecimalsAfterDivision), kMaxDecimals);
  }
  decimals = std::max(decimals, std::min(demands.decimals, kMostWindowDecimals));

  const auto longest = static_cast<double>(travel.magnitude_bound());
  const auto factor = [&] { return pace * std::pow(10.0, decimals - given); };
  const auto fits = [&] {
    const double timetable = std::max(demands.latest, demands.total_service) * std::pow(10.0, decimals);
    const double tour = factor() == 1 ? 0 : (longest + 1) * factor() * instance.size();
    return std::max(timetable, tour) <= static_cast<double>(kMaxTotal);
  };
  while (decimals > given && !fits()) --decimals;
  if (!fits()) {
    input.fail("the times are too large: at " + counted(decimals, "decimal") +
               ", windows, total service and nodes x longest travel time are each limited to " +
               format_decimal(kMaxTotal, decimals));
  }
  if (demands.decimals > decimals) {
    draft.warn("decimals were dropped: windows and service times are rounded to " +
               counted(decimals, "decimal"));
  }
  instance.time_decimals = decimals;
  if (factor() != 1) {
    instance.times = stretch(input, travel, factor(), draft.distances_are_exact && !instance.times);
  } else if (decimals != given) {
    instance.times = travel;  // the same digits in another unit
  }
}

// Sorted, with those that overlap joined.
std::vector<Window> scale_windows(const std::vector<StopTimes::Span>& spans, int decimals) {
  std::vector<Window> windows;
  for (const StopTimes::Span& span : spans) {
    const Time open = rescale(span.open, decimals).value();
    windows.push_back(
        {open, span.close ? std::max(open, rescale(*span.close, decimals).value()) : kInfinity});
  }
  std::ranges::sort(windows, {}, &Window::open);
  std::vector<Window> joined;
  for (const Window& window : windows) {
    if (joined.empty() || window.open > joined.back().close) joined.push_back(window);
    joined.back().close = std::max(joined.back().close, window.close);
  }
  if (joined.size() == 1 && joined.front() == Window{}) joined.clear();
  return joined;
}

}  // namespace

void apply_timetable(const Input& input, const ReadOptions& options, Draft& draft) {
  Instance& instance = draft.instance;
  if (!instance.times) instance.time_decimals = instance.cost_decimals;
  const Demands demands = demands_of(draft.timetable);
  if (!demands.windows && !demands.service && !instance.times && !options.speed) return;
  if (!draft.negative_time.empty()) {
    input.fail(draft.negative_time, "the travel time " + excerpt(draft.negative_time) +
                                        " is negative; costs may be negative, but times may not");
  }
  scale_travel_times(input, choose_pace(input, options, demands, draft), demands, draft);

  for (const StopTimes& stop : draft.timetable.stops) {
    if (demands.windows) instance.windows.push_back(scale_windows(stop.windows, instance.time_decimals));
    if (demands.service) instance.service.push_back(rescale(stop.service, instance.time_decimals).value());
  }
  // Whoever gives a speed wants a schedule, even if the times happen to equal the costs.
  if (!instance.timed()) instance.service.assign(instance.size(), 0);
  if (draft.timetable.has_times_of_day) {
    instance.seconds_per_time_unit = seconds_per_time_unit(options, draft.cost_unit);
  }
}

}  // namespace tspcp::readers
