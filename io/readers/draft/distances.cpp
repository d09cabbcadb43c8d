#include "io/readers/draft/distances.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "io/limits.h"
#include "io/readers/draft/ends.h"
#include "io/readers/text/text.h"

namespace tspcp::readers {
namespace {

constexpr int kExactDistanceDecimals = 4;
constexpr double kSmallestSixDigits = 1e5;
constexpr int kKilometreDecimals = 3;
constexpr double kKilometresPerDegree = 111.2;
constexpr double kHalfEquator = 20'040;
constexpr double kXrayFactor = 100;

bool is_geographic(Metric metric) { return metric == Metric::kGeo || metric == Metric::kHaversine; }
bool is_xray(Metric metric) { return metric == Metric::kXray1 || metric == Metric::kXray2; }

// The other rules round to whole numbers as part of their definition.
bool keeps_decimals(std::optional<DistanceRule> rule) {
  return rule == DistanceRule::kExact || rule == DistanceRule::kHaversine || rule == DistanceRule::kMaximum ||
         rule == DistanceRule::kManhattan;
}

Metric metric_of(DistanceRule rule) {
  switch (rule) {
    case DistanceRule::kFloor:
    case DistanceRule::kDumas:
      return Metric::kFloor;
    case DistanceRule::kCeil:
      return Metric::kCeiling;
    case DistanceRule::kHaversine:
      return Metric::kHaversine;
    case DistanceRule::kMaximum:
      return Metric::kMaximum;
    case DistanceRule::kManhattan:
      return Metric::kManhattan;
    default:
      return Metric::kRounded;
  }
}

// The median straight line between distinct points of an even sample; 0 if all coincide.
double typical_arc(const std::vector<Point>& points) {
  constexpr std::size_t kSample = 48;
  const std::size_t step = (points.size() + kSample - 1) / kSample;
  std::vector<double> lengths;
  for (std::size_t i = 0; i < points.size(); i += step) {
    for (std::size_t j = 0; j < i; j += step) {
      const Point& a = points[i];
      const Point& b = points[j];
      const double length = std::hypot(a.x - b.x, a.y - b.y, a.z - b.z);
      if (length > 0) lengths.push_back(length);
    }
  }
  if (lengths.empty()) return 0;
  const auto middle = lengths.begin() + static_cast<std::ptrdiff_t>(lengths.size() / 2);
  std::nth_element(lengths.begin(), middle, lengths.end());
  return *middle;
}

// No distance is longer, before it is scaled and rounded.
double longest_arc(const std::vector<Point>& points, Metric metric) {
  if (is_geographic(metric)) return kHalfEquator;
  double sides = 0;
  for (const auto axis : {&Point::x, &Point::y, &Point::z}) {
    const auto range = std::ranges::minmax(points, {}, axis);
    sides += range.max.*axis - range.min.*axis;
  }
  return is_xray(metric) ? kXrayFactor * (sides + 360) : sides;
}

int default_decimals(std::optional<DistanceRule> rule, double typical) {
  if (rule == DistanceRule::kHaversine) return kKilometreDecimals;
  if (!keeps_decimals(rule)) return 0;
  int decimals = kExactDistanceDecimals;
  while (typical > 0 && decimals < kMaxDecimals && typical * std::pow(10.0, decimals) < kSmallestSixDigits) {
    ++decimals;
  }
  return decimals;
}

// Lowers the default precision, but not one that was asked for, until totals stay within kMaxTotal.
int fit_decimals(const Input& input, const ReadOptions& options, int wanted, double longest, Draft& draft) {
  const auto fits = [&](int decimals) {
    return (longest * std::pow(10.0, decimals) + 1) * draft.size() <= static_cast<double>(kMaxTotal);
  };
  int decimals = wanted;
  while (decimals >= 0 && !fits(decimals)) --decimals;
  if (decimals < 0) input.fail("the distances are too large: nodes x longest distance is limited to 2^53");
  if (decimals == wanted) return decimals;
  if (options.decimals) {
    input.fail("the distances are too large for --decimals " + std::to_string(wanted) +
               ": the limit here is " + std::to_string(decimals));
  }
  draft.warn("decimals were dropped: the distances are large, and are rounded to " +
             counted(decimals, "decimal"));
  return decimals;
}

// The latitude is first. Empty if the point is on the globe.
std::string_view fault_in_degrees(Point point) {
  if (std::abs(point.x) > 360)
    return "an impossible latitude, beyond 90 degrees; is the decimal point missing?";
  if (std::abs(point.x) > 90)
    return "an impossible latitude, beyond 90 degrees; are latitude and longitude swapped?";
  return std::abs(point.y) > 360 ? "an impossible longitude, beyond 360 degrees" : "";
}

// TSPLIB's GEO writes 47 degrees and 30 minutes as 47.30.
double minutes_of(double value) { return 100 * (value - std::trunc(value)); }
double decimal_degrees(double value) { return std::trunc(value) + minutes_of(value) / 60; }

// Among decimal degrees, two in five would have 60 minutes or more.
bool looks_like_decimal_degrees(const std::vector<Point>& points) {
  std::size_t impossible = 0;
  for (const Point& point : points) {
    for (const double value : {point.x, point.y}) impossible += std::abs(minutes_of(value)) > 60.5 ? 1 : 0;
  }
  return 3 * impossible >= points.size();
}

// TSPLIB's own instances are read as published, so this only warns. A planner's file was refused before.
void check_degrees(const std::vector<Point>& points, Draft& draft) {
  for (int node = 0; node < std::ssize(points); ++node) {
    if (const std::string_view fault = fault_in_degrees(points[node]); !fault.empty())
      return draft.warn(stop_in_words(draft.instance, node) + " has " + std::string(fault));
  }
}

// Brings the latitude to the front, and warns where the rule and the coordinates do not match.
void match_to_metric(Coordinates& coordinates, Metric metric, Draft& draft) {
  const Metric own = coordinates.rule ? metric_of(*coordinates.rule) : coordinates.metric;
  if (is_geographic(own) && !is_geographic(metric)) {
    draft.warn("--distance treats latitude and longitude as a flat plane, so distances are in degrees");
  }
  if (metric == Metric::kHaversine && own != metric && coordinates.x_is_easting) {
    for (Point& point : coordinates.points) std::swap(point.x, point.y);
    draft.warn("x is read as the longitude and y as the latitude");
  }
  if (own == Metric::kGeo) {
    const bool decimal = looks_like_decimal_degrees(coordinates.points);
    if (metric == Metric::kGeo && decimal) {
      draft.warn("GEO reads degrees.minutes, but these look like decimal degrees; try --distance haversine");
    } else if (metric == Metric::kHaversine && !decimal) {
      draft.warn("--distance haversine reads decimal degrees, but these look like GEO's degrees.minutes");
    }
  }
  if (is_geographic(metric)) check_degrees(coordinates.points, draft);
  if (!draft.instance.display.empty()) return;
  draft.instance.display = coordinates.points;
  draft.instance.display_is_geographic = is_geographic(own) || is_geographic(metric);
  if (metric != Metric::kGeo) return;
  for (Point& point : draft.instance.display) point = {decimal_degrees(point.x), decimal_degrees(point.y)};
}

// Neighbours among n points lie about sqrt(n) times closer than a typical pair.
void warn_if_erased(Metric metric, double typical_units, Draft& draft) {
  if (is_xray(metric) || typical_units == 0) return;
  if (is_geographic(metric)) typical_units *= kKilometresPerDegree;
  if (typical_units >= std::max(2.0, std::sqrt(draft.size()) / 2)) return;
  const std::string rule = is_geographic(metric) ? "haversine" : "exact";
  draft.warn("rounding erases the distances between points this close; use --distance " + rule +
             ", or more --decimals");
}

// The rule of Dumas et al. (1995): one pass of shortcuts, in place and in this order. It is not a
// shortest-path closure, and the published optima depend on that.
Weights take_shortcuts(const Weights& direct) {
  const auto n = static_cast<std::size_t>(direct.size());
  std::vector<std::int64_t> rows(n * n);
  for (std::size_t i = 0; i < n; ++i) {
    for (std::size_t j = 0; j < n; ++j) rows[i * n + j] = direct(i, j);
  }
  std::vector<std::int64_t> columns = rows;  // transposed, so that the inner loop reads two rows
  for (std::size_t i = 0; i < n; ++i) {
    for (std::size_t j = 0; j < n; ++j) {
      std::int64_t shortest = rows[i * n + j];
      for (std::size_t k = 0; k < n; ++k) shortest = std::min(shortest, rows[i * n + k] + columns[j * n + k]);
      rows[i * n + j] = shortest;
      columns[j * n + i] = shortest;
    }
  }
  return Weights::matrix(direct.size(), std::move(rows));
}

}  // namespace

void add_places(const Input& input, Places places, const ReadOptions& options, Draft& draft) {
  auto [points, geographic, place_of] = std::move(places);
  const bool in_degrees =
      draft.size() == 0 && options.distance ? options.distance == DistanceRule::kHaversine : geographic;
  for (int node = 0; node < std::ssize(points) && (geographic || in_degrees); ++node) {
    const Point& point = points[node];
    const std::string_view fault = fault_in_degrees(geographic ? point : Point{point.y, point.x});
    if (fault.empty()) continue;
    if (in_degrees) {
      input.fail(place_of(node), stop_in_words(draft.instance, node) + " has " + std::string(fault) +
                                     " (--distance exact reads the numbers as a flat plane)");
    }
    geographic = false;
  }
  if (draft.size() == 0) {
    const DistanceRule rule = geographic ? DistanceRule::kHaversine : DistanceRule::kExact;
    draft.coordinates = Coordinates{std::move(points), rule, Metric::kRounded, !geographic};
    return;
  }
  draft.instance.display = std::move(points);
  draft.instance.display_is_geographic = geographic;
}

void compute_distances(const Input& input, const ReadOptions& options, Draft& draft) {
  Coordinates& coordinates = draft.coordinates.value();
  const std::optional<DistanceRule> rule = options.distance ? options.distance : coordinates.rule;
  const Metric metric = rule ? metric_of(*rule) : coordinates.metric;
  if (rule == DistanceRule::kDumas) {
    input.limit_nodes({}, draft.size(), kMaxDumasNodes, "the dumas rule, which --distance replaces,");
  }
  match_to_metric(coordinates, metric, draft);

  const double typical = typical_arc(coordinates.points);
  const int wanted = options.decimals.value_or(default_decimals(rule, typical));
  const int decimals = fit_decimals(input, options, wanted, longest_arc(coordinates.points, metric), draft);
  const double scale = std::pow(10.0, decimals);
  warn_if_erased(metric, typical * scale, draft);

  Instance& instance = draft.instance;
  instance.cost_decimals = decimals;
  instance.costs = Weights::geometric(std::move(coordinates.points), metric, scale);
  if (rule == DistanceRule::kDumas) instance.costs = take_shortcuts(instance.costs);
  draft.coordinates.reset();
  draft.distances_are_exact = keeps_decimals(rule);
  if (is_geographic(metric)) draft.cost_unit = Unit::kKilometres;
}

}  // namespace tspcp::readers
