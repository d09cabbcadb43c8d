#include "io/report/layout.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>
#include <utility>

#include "io/report/pivots.h"

namespace tspcp::report {
namespace {

using Vector = std::vector<double>;

constexpr int kPivots = 40;
constexpr int kPowerSteps = 100;
constexpr int kStressSteps = 30;

double inner(const Vector& a, const Vector& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

void add_multiple(Vector& sum, double factor, const Vector& term) {
  for (std::size_t i = 0; i < sum.size(); ++i) sum[i] += factor * term[i];
}

// The squared distances, with the mean of each row and then of each column taken away.
std::vector<Vector> centred_squares(const std::vector<Pivot>& pivots) {
  std::vector<Vector> rows;
  Vector column_means(pivots.front().distances.size());
  for (const Pivot& pivot : pivots) {
    Vector row = pivot.distances;
    const double mean = inner(row, row) / static_cast<double>(row.size());
    for (double& cell : row) cell = cell * cell - mean;
    add_multiple(column_means, 1.0 / static_cast<double>(pivots.size()), row);
    rows.push_back(std::move(row));
  }
  for (Vector& row : rows) add_multiple(row, -1, column_means);
  return rows;
}

// Coordinates along the direction in which the rows vary most. Takes that direction out of the rows.
Vector extract_axis(std::vector<Vector>& rows) {
  const std::size_t count = rows.size();
  std::vector<Vector> products(count);
  Vector weights(count);
  for (std::size_t i = 0; i < count; ++i) {
    for (const Vector& row : rows) products[i].push_back(inner(rows[i], row));
    weights[i] = std::sin(1.0 + static_cast<double>(i * i));  // any start without a pattern
  }

  Vector axis(rows.front().size());
  for (int step = 0; step < kPowerSteps; ++step) {
    Vector next(count);
    for (std::size_t i = 0; i < count; ++i) next[i] = inner(products[i], weights);
    const double length = std::sqrt(inner(next, next));
    if (length < 1e-18) return axis;
    for (std::size_t i = 0; i < count; ++i) weights[i] = next[i] / length;
  }
  for (std::size_t i = 0; i < count; ++i) add_multiple(axis, weights[i], rows[i]);
  for (std::size_t i = 0; i < count; ++i) add_multiple(rows[i], -weights[i], axis);

  // The rows hold squares of lengths, so the axis is too long by the root of its own length.
  const double excess = std::max(std::pow(inner(axis, axis), 0.25), 1e-9);
  for (double& coordinate : axis) coordinate /= excess;
  return axis;
}

// Moves each point to the mean of the places where the pivots would have it.
void reduce_stress(const std::vector<Pivot>& pivots, std::vector<Point>& points) {
  for (std::size_t node = 0; node < points.size(); ++node) {
    Point sum;
    double total_weight = 0;
    for (const Pivot& pivot : pivots) {
      const Point& anchor = points[pivot.node];
      const double dx = points[node].x - anchor.x;
      const double dy = points[node].y - anchor.y;
      const double drawn = std::sqrt(dx * dx + dy * dy);
      if (drawn == 0) continue;
      const double wanted = pivot.distances[node];
      const double weight = 1 / (wanted + 0.05);
      sum.x += weight * (anchor.x + dx * wanted / drawn);
      sum.y += weight * (anchor.y + dy * wanted / drawn);
      total_weight += weight;
    }
    if (total_weight > 0) points[node] = {sum.x / total_weight, sum.y / total_weight};
  }
}

std::vector<Point> embed(const Weights& costs) {
  if (costs.size() == 0) return {};
  const std::vector<Pivot> pivots = choose_pivots(costs, kPivots);
  std::vector<Vector> rows = centred_squares(pivots);
  const Vector x = extract_axis(rows);
  const Vector y = extract_axis(rows);

  // The nudge lets stops part that the two axes put in one place.
  constexpr double kNudge = 1e-4;
  std::vector<Point> points(costs.size());
  for (int i = 0; i < costs.size(); ++i)
    points[i] = {x[i] + kNudge * std::cos(i), y[i] + kNudge * std::sin(i)};
  for (int step = 0; step < kStressSteps; ++step) reduce_stress(pivots, points);
  return points;
}

// The globe is cut open at the widest gap between stops, so that a tour across the date line stays whole.
double western_edge(const std::vector<Point>& places) {
  Vector longitudes;
  for (const Point& place : places) longitudes.push_back(place.y);
  std::sort(longitudes.begin(), longitudes.end());
  double edge = longitudes.front();
  double widest = longitudes.front() + 360 - longitudes.back();
  for (std::size_t i = 1; i < longitudes.size(); ++i) {
    const double gap = longitudes[i] - longitudes[i - 1];
    if (gap > std::max(widest, 90.0)) {  // a tour of the whole world keeps the familiar map
      widest = gap;
      edge = longitudes[i];
    }
  }
  return edge;
}

// An equirectangular map, true to scale at the middle latitude.
std::vector<Point> project(const std::vector<Point>& places) {
  const auto [south, north] = std::ranges::minmax(places, {}, &Point::x);
  const double narrowing = std::max(std::cos((south.x + north.x) / 2 * std::numbers::pi / 180), 0.05);
  const double edge = western_edge(places);
  std::vector<Point> points;
  for (const Point& place : places)
    points.push_back({(place.y + (place.y < edge ? 360 : 0)) * narrowing, place.x});
  return points;
}

}  // namespace

Layout lay_out(const Instance& instance) {
  std::vector<Point> places = instance.display;
  bool geographic = instance.display_is_geographic;
  if (places.empty() && instance.costs.is_geometric()) {
    const Weights& costs = instance.costs;
    places.assign(costs.points().begin(), costs.points().end());
    geographic = costs.metric() == Metric::kGeo || costs.metric() == Metric::kHaversine;
  }
  if (places.empty()) return {embed(instance.costs), true};
  return {geographic ? project(places) : places, false};
}

}  // namespace tspcp::report
