#include "core/heuristics/quick_order.h"

#include <algorithm>
#include <numeric>

namespace tspcp {
namespace {

constexpr int kCurveBits = 24;  // of each coordinate

// How far along the curve a cell of the grid lies. Each step takes the quadrant, and then turns the grid so
// that the curve runs through that quadrant as it did through the whole.
std::uint64_t distance_along_curve(std::uint32_t x, std::uint32_t y) {
  std::uint64_t along = 0;
  for (int bit = kCurveBits - 1; bit >= 0; --bit) {
    const std::uint32_t right = x >> bit & 1;
    const std::uint32_t top = y >> bit & 1;
    along = 4 * along + ((3 * right) ^ top);
    const std::uint32_t mirrored = -(right & ~top);
    const std::uint32_t swapped = (x ^ y) & (top - 1);
    x ^= mirrored ^ swapped;
    y ^= mirrored ^ swapped;
  }
  return along;
}

Tour curve_order(const Circuit& circuit) {
  const std::span<const Point> points = circuit.instance().costs.points();
  const auto [left, right] = std::ranges::minmax(points, {}, &Point::x);
  const auto [bottom, top] = std::ranges::minmax(points, {}, &Point::y);
  const double cells_per_unit =
      ((1 << kCurveBits) - 1) / std::max({right.x - left.x, top.y - bottom.y, 1e-12});
  std::vector<std::pair<std::uint64_t, int>> keyed;
  keyed.reserve(circuit.size());
  for (int node = circuit.has_dummy() ? 1 : 0; node < circuit.size(); ++node) {
    const Point& point = points[circuit.stop(node)];
    keyed.emplace_back(
        distance_along_curve(static_cast<std::uint32_t>((point.x - left.x) * cells_per_unit),
                             static_cast<std::uint32_t>((point.y - bottom.y) * cells_per_unit)),
        node);
  }
  std::ranges::sort(keyed);
  Tour order(circuit.has_dummy() ? 1 : 0, 0);
  for (const auto& [key, node] : keyed) order.push_back(node);
  std::rotate(order.begin(), std::ranges::find(order, 0), order.end());
  return order;
}

// At a dead end it jumps to the first node that is left.
Tour nearest_neighbour_order(const Circuit& circuit) {
  std::vector<char> visited(circuit.size());
  Tour order;
  for (int node = 0, first_left = 0; node < circuit.size();) {
    order.push_back(node);
    visited[node] = 1;
    while (first_left < circuit.size() && visited[first_left] != 0) ++first_left;
    std::pair<Cost, int> nearest(kInfinity, first_left);
    circuit.for_each_arc(node, [&](int to, Cost cost) {
      if (visited[to] == 0) nearest = std::min(nearest, {cost, to});
    });
    node = nearest.second;
  }
  return order;
}

}  // namespace

Tour quick_order(const Circuit& circuit) {
  const Instance& instance = circuit.instance();
  Tour order = instance.costs.is_geometric() ? curve_order(circuit) : nearest_neighbour_order(circuit);
  if (!circuit.has_dummy()) return order;
  const auto place_of = [&](int stop) {
    return std::ranges::find(order, stop, [&](int node) { return circuit.stop(node); });
  };
  if (instance.start != kAnyNode) std::rotate(order.begin() + 1, place_of(instance.start), order.end());
  if (instance.end != kAnyNode) std::reverse(place_of(instance.end), order.end());
  return order;
}

}  // namespace tspcp
