#include "core/problem/weights.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace tspcp {
namespace {

constexpr double kEarthRadius = 6371.0088;
constexpr double kTsplibRadius = 6378.388;

// Distances are never negative. Saturating keeps absurd coordinates from overflowing, so that
// the readers can refuse them by their magnitude.
std::int64_t whole(double value) {
  constexpr double kLargest = static_cast<double>(kInfinity) / 2;
  return static_cast<std::int64_t>(value < kLargest ? value : kLargest);
}

double geo_radians(double degrees_and_minutes) {
  const double degrees = std::trunc(degrees_and_minutes);
  return 3.141592 * (degrees + 5.0 * (degrees_and_minutes - degrees) / 3.0) / 180.0;
}

double geo_kilometres(const Point& a, const Point& b) {
  const double q1 = std::cos(geo_radians(a.y) - geo_radians(b.y));
  const double q2 = std::cos(geo_radians(a.x) - geo_radians(b.x));
  const double q3 = std::cos(geo_radians(a.x) + geo_radians(b.x));
  return kTsplibRadius * std::acos(std::clamp(0.5 * ((1 + q1) * q2 - (1 - q1) * q3), -1.0, 1.0));
}

double haversine_kilometres(const Point& a, const Point& b) {
  constexpr double kRadians = std::numbers::pi / 180;
  const double north = std::sin(std::abs(a.x - b.x) * kRadians / 2);
  const double east = std::sin(std::abs(a.y - b.y) * kRadians / 2);
  const double chord = north * north + (std::cos(a.x * kRadians) * std::cos(b.x * kRadians)) * east * east;
  return 2 * kEarthRadius * std::asin(std::sqrt(std::clamp(chord, 0.0, 1.0)));
}

}  // namespace

std::int64_t distance(Metric metric, const Point& a, const Point& b, double scale) {
  const double dx = std::abs(a.x - b.x);
  const double dy = std::abs(a.y - b.y);
  const double dz = std::abs(a.z - b.z);
  const double squared = dx * dx + dy * dy + dz * dz;
  const auto turn = [dx] { return std::min(dx, std::abs(dx - 360)); };
  switch (metric) {
    case Metric::kRounded:
      return whole(std::sqrt(squared) * scale + 0.5);
    case Metric::kFloor:
      return whole(std::sqrt(squared) * scale);
    case Metric::kCeiling:
      return whole(std::ceil(std::sqrt(squared) * scale));
    case Metric::kManhattan:
      return whole((dx + dy + dz) * scale + 0.5);
    case Metric::kMaximum:
      return whole(std::max({dx, dy, dz}) * scale + 0.5);
    case Metric::kAtt:
      return whole(std::ceil(std::sqrt(squared / 10.0) * scale));
    case Metric::kGeo:
      return whole(geo_kilometres(a, b) * scale + 1.0);
    case Metric::kHaversine:
      return whole(haversine_kilometres(a, b) * scale + 0.5);
    case Metric::kXray1:
      return whole(100 * std::max({turn(), dy, dz}) * scale + 0.5);
    case Metric::kXray2:
      return whole(100 * std::max({turn() / 1.25, dy / 1.5, dz / 1.15}) * scale + 0.5);
  }
  return kInfinity;
}

Point on_unit_sphere(Metric metric, const Point& point) {
  const auto radians = [metric](double angle) {
    return metric == Metric::kGeo ? geo_radians(angle) : angle * std::numbers::pi / 180;
  };
  const double latitude = radians(point.x);
  const double longitude = radians(point.y);
  return {std::cos(latitude) * std::cos(longitude), std::cos(latitude) * std::sin(longitude),
          std::sin(latitude)};
}

Weights::Weights(int size, Data data) : size_(size), data_(std::make_shared<const Data>(std::move(data))) {
  if (data_->cells.size() > 0) cells_ = &data_->cells;
}

Weights Weights::matrix(int size, std::vector<std::int64_t> cells) {
  PackedIntegers packed(cells.size());
  for (int from = 0; from < size; ++from) {
    const std::size_t row = static_cast<std::size_t>(from) * size;
    for (int to = 0; to < size; ++to) {
      if (from != to) packed.set(row + to, cells[row + to]);
    }
  }
  cells = std::vector<std::int64_t>();
  return packed_matrix(size, std::move(packed));
}

Weights Weights::packed_matrix(int size, PackedIntegers cells) {
  Data data;
  data.cells = std::move(cells);
  return {size, std::move(data)};
}

Weights Weights::sparse(int size, std::vector<WeightedArc> arcs) {
  std::erase_if(arcs, [](const WeightedArc& entry) {
    return entry.arc.from == entry.arc.to || entry.weight == kInfinity;
  });
  std::stable_sort(arcs.begin(), arcs.end(), [](const auto& a, const auto& b) { return a.arc < b.arc; });
  arcs.erase(
      std::unique(arcs.begin(), arcs.end(), [](const auto& a, const auto& b) { return a.arc == b.arc; }),
      arcs.end());
  Data data;
  data.first_arc.assign(size + 1, 0);
  for (const WeightedArc& entry : arcs) ++data.first_arc[entry.arc.from + 1];
  for (int node = 0; node < size; ++node) data.first_arc[node + 1] += data.first_arc[node];
  data.arcs = std::move(arcs);
  return {size, std::move(data)};
}

Weights Weights::geometric(std::vector<Point> points, Metric metric, double scale) {
  const int size = static_cast<int>(points.size());
  Data data;
  data.points = std::move(points);
  data.metric = metric;
  data.scale = scale;
  return {size, std::move(data)};
}

std::span<const WeightedArc> Weights::arcs_from(int node) const {
  return {data_->arcs.data() + data_->first_arc[node], data_->arcs.data() + data_->first_arc[node + 1]};
}

std::int64_t Weights::look_up(int from, int to) const {
  if (!data_->points.empty())
    return distance(data_->metric, data_->points[from], data_->points[to], data_->scale);
  const auto row = arcs_from(from);
  const auto found = std::partition_point(row.begin(), row.end(),
                                          [to](const WeightedArc& entry) { return entry.arc.to < to; });
  return found != row.end() && found->arc.to == to ? found->weight : kInfinity;
}

Weights Weights::restricted(std::span<const int> nodes) const {
  const int count = static_cast<int>(nodes.size());
  if (count == size_ && std::ranges::is_sorted(nodes)) return *this;
  if (is_geometric()) {
    std::vector<Point> kept;
    for (const int node : nodes) kept.push_back(points()[node]);
    return geometric(std::move(kept), metric(), scale());
  }
  std::vector<std::int64_t> cells;
  for (const int from : nodes) {
    for (const int to : nodes) cells.push_back((*this)(from, to));
  }
  return matrix(count, std::move(cells));
}

bool Weights::is_symmetric() const {
  if (size_ == 0 || is_geometric()) return true;
  if (is_sparse()) {
    return std::ranges::all_of(data_->arcs, [this](const WeightedArc& entry) {
      return look_up(entry.arc.to, entry.arc.from) == entry.weight;
    });
  }
  for (int i = 0; i < size_; ++i) {
    for (int j = 0; j < i; ++j) {
      if ((*this)(i, j) != (*this)(j, i)) return false;
    }
  }
  return true;
}

std::int64_t Weights::magnitude_bound() const {
  if (size_ == 0) return 0;
  if (is_geometric()) {
    if (metric() == Metric::kGeo || metric() == Metric::kHaversine) return whole(20040 * scale() + 1);
    Point low = points()[0];
    Point high = low;
    for (const Point& p : points()) {
      low = {std::min(low.x, p.x), std::min(low.y, p.y), std::min(low.z, p.z)};
      high = {std::max(high.x, p.x), std::max(high.y, p.y), std::max(high.z, p.z)};
    }
    const bool wraps = metric() == Metric::kXray1 || metric() == Metric::kXray2;
    return wraps ? distance(Metric::kMaximum, low, high, 100 * scale())
                 : distance(metric(), low, high, scale());
  }
  std::int64_t largest = 0;
  for_each_stored([&largest](Arc /*arc*/, std::int64_t weight) {
    largest = std::max(largest, std::abs(weight));
    return true;
  });
  return largest;
}

std::optional<Arc> Weights::first_negative() const {
  std::optional<Arc> found;
  if (size_ == 0 || is_geometric()) return found;
  for_each_stored([&found](Arc arc, std::int64_t weight) {
    if (weight < 0) found = arc;
    return !found;
  });
  return found;
}

}  // namespace tspcp
