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
  const BreakTimes rest = timetable.rest.value_or(BreakTimes{});
  const Decimal deadline = timetable.deadline.value_or(Decimal{});
  Demands demands{.windows = timetable.deadline.has_value(),
                  .decimals = std::max({timetable.departure.value_or(Decimal{}).decimals, deadline.decimals,
                                        rest.duration.decimals, rest.open.decimals, rest.close.decimals}),
                  .latest = std::max(to_double(deadline), to_double(rest.close)),
                  .total_service = to_double(rest.duration)};
  for (const StopTimes& stop : timetable.stops) {
    demands.service = demands.service || stop.service.digits != 0;
    demands.decimals = std::max(demands.decimals, stop.service.decimals);
    demands.total_service += to_double(stop.service);
    for (const StopTimes::Span& window : stop.windows) {
      const Decimal first = window.open.value_or(Decimal{});
      const Decimal last = window.close.value_or(first);
      demands.windows = demands.windows || window.close.has_value() || first.digits != 0;
      demands.decimals = std::max({demands.decimals, first.decimals, last.decimals});
      demands.latest = std::max(demands.latest, to_double(last));
    }
  }
  return demands;
}

// False if the times are bare numbers, which only need to agree with each other.
bool has_unit_of_time(const ReadOptions& options, const Draft& draft) {
  const Unit travel = draft.travel_unit();
  return draft.timetable.has_times_of_day || draft.timetable.states_units || options.time_unit ||
         is_duration(travel) || (is_length(travel) && options.speed);
}

// The time that one unit of the travel weights takes.
double choose_pace(const Input& input, const ReadOptions& options, const Demands& demands, Draft& draft) {
  const Unit travel = draft.travel_unit();
  const double unit = seconds_in(time_unit_of(options, travel));
  if (draft.instance.times || is_duration(travel)) {
    if (options.speed) draft.warn("--speed is ignored: the file gives travel times");
    return is_duration(travel) ? seconds_in(travel) / unit : 1;
  }
  if (!is_length(travel)) {
    if (options.speed && (draft.timetable.has_times_of_day || draft.timetable.states_units) &&
        !options.time_unit) {
      draft.warn(
          "--speed is read as units of cost per minute, not per hour, as the distances have no known unit; "
          "a heading such as \"x (km)\" would state one, and --time-unit min confirms the minute");
    }
    return 1 / options.speed.value_or(1);
  }
  if (options.speed) return kSecondsPerHour / unit / *options.speed * (millimetres_in(travel) / 1e6);
  if (draft.costs_are_times) return 1;
  const std::string symbol(symbol_of(travel));
  if (demands.windows) input.fail("time windows on distances, here in " + symbol + ", need --speed, in km/h");
  if (draft.timetable.rest)
    input.fail("a break on distances, here in " + symbol + ", needs --speed, in km/h");
  draft.warn("without --speed, 1 " + symbol + " takes one unit of time");
  return 1;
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

// An arc without a time is missing, whatever its cost.
void forbid_arcs_without_time(const Weights& times, Instance& instance) {
  const auto check = [&](Arc arc, Cost /*cost*/) {
    if (times(arc.from, arc.to) == kInfinity) instance.forbidden.push_back(arc);
    return true;
  };
  if (!instance.costs.is_geometric()) return instance.costs.for_each_stored(check);
  for (int from = 0; from < instance.size(); ++from) {
    for (int to = 0; to < instance.size(); ++to) check({from, to}, 0);
  }
}

// Sorted, with those that overlap joined.
std::vector<Window> scale_windows(const std::vector<StopTimes::Span>& spans, int decimals) {
  std::vector<Window> windows;
  for (const StopTimes::Span& span : spans) {
    const Time open = rescale(span.open.value_or(Decimal{}), decimals).value();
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
    input.limit_nodes(
        {}, n, kMaxComputedMatrixNodes,
        "times, late costs or skip costs that need more decimals than the rounded distances have");
  }
  PackedIntegers cells(static_cast<std::size_t>(n) * n);
  std::size_t at = 0;
  for (int from = 0; from < n; ++from) {
    for (int to = 0; to < n; ++to) cells.set(at++, stretched(weights(from, to)));
  }
  return Weights::packed_matrix(n, std::move(cells));
}

void refine_costs(const Input& input, int decimals, const std::string& cause, Instance& instance) {
  const int more = decimals - instance.cost_decimals;
  if (more == 0) return;
  Cost skipping = 0;
  for (const std::optional<Cost> cost : instance.skip_costs) skipping += cost.value_or(0);
  const Cost largest =
      std::max({instance.costs.magnitude_bound() * instance.size(), skipping, instance.max_cost.value_or(0)});
  const auto refined = [more](Cost cost) { return rescale({cost, 0}, more).value_or(kInfinity); };
  if (decimals > kMaxDecimals || refined(largest) > kMaxTotal) {
    input.fail(cause + " are too large or too fine: counted with " + counted(decimals, "decimal") +
               ", the value of a tour could pass 2^53; use rounder ones");
  }
  if (!instance.timed()) {
    instance.time_decimals = decimals;
  } else if (!instance.times) {
    instance.times = instance.costs;
  }
  instance.costs = stretch(input, instance.costs, std::pow(10.0, more), false);
  instance.cost_decimals = decimals;
  for (std::optional<Cost>& cost : instance.skip_costs) {
    if (cost) cost = refined(*cost);
  }
  if (instance.max_cost) instance.max_cost = refined(*instance.max_cost);
}

void apply_timetable(const Input& input, const ReadOptions& options, Draft& draft) {
  Instance& instance = draft.instance;
  if (instance.times) {
    forbid_arcs_without_time(*instance.times, instance);
  } else {
    instance.time_decimals = instance.cost_decimals;
  }
  const Demands demands = demands_of(draft.timetable);
  if (!demands.windows && !demands.service && !draft.timetable.rest && !instance.times && !options.speed) {
    draft.time_unit = is_duration(draft.cost_unit) ? draft.cost_unit : Unit::kUnknown;
    return;
  }
  if (has_unit_of_time(options, draft)) draft.time_unit = time_unit_of(options, draft.travel_unit());
  if (draft.negative_time) throw InputError(*draft.negative_time);
  scale_travel_times(input, choose_pace(input, options, demands, draft), demands, draft);

  for (const StopTimes& stop : draft.timetable.stops) {
    if (demands.windows) instance.windows.push_back(scale_windows(stop.windows, instance.time_decimals));
    if (demands.service) instance.service.push_back(rescale(stop.service, instance.time_decimals).value());
  }
  if (draft.timetable.departure)
    instance.departure = rescale(*draft.timetable.departure, instance.time_decimals);
  if (const std::optional<BreakTimes>& rest = draft.timetable.rest) {
    instance.rest = Break{rescale(rest->duration, instance.time_decimals).value(),
                          {rescale(rest->open, instance.time_decimals).value(),
                           rescale(rest->close, instance.time_decimals).value()}};
  }
  // Whoever gives a speed wants a schedule, even if the times happen to equal the costs.
  if (!instance.timed()) instance.service.assign(instance.size(), 0);
  if (draft.timetable.has_times_of_day) {
    instance.seconds_per_time_unit = seconds_in(draft.time_unit);
  }
}

}  // namespace tspcp::readers
