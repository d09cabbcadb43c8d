#include "core/graph/neighbour_search.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

namespace tspcp {
namespace {

// Larger leaves cost more distances for each search, and smaller ones more boxes to store and to test.
constexpr int kLeafSize = 8;

}  // namespace

NeighbourSearch::NeighbourSearch(const Circuit& circuit, const Halt& halt)
    : circuit_(circuit), surcharges_(circuit.size()), groups_(circuit.size()) {
  std::iota(groups_.begin(), groups_.end(), 0);
  const Weights& costs = circuit.instance().costs;
  if (!costs.is_geometric() || circuit.goal().counts_time ||
      circuit.size() < circuit.thresholds().fewest_nodes_for_kd_tree)
    return;
  if (costs.metric() == Metric::kXray1 || costs.metric() == Metric::kXray2) return;
  spherical_ = costs.metric() == Metric::kGeo || costs.metric() == Metric::kHaversine;
  points_.resize(circuit.size());
  for (int node = 1; node < circuit.size(); ++node) {
    const Point& point = costs.points()[circuit.stop(node)];
    points_[node] = spherical_ ? on_unit_sphere(costs.metric(), point) : point;
    nodes_.push_back(node);
  }
  Poll poll(halt);
  build(0, static_cast<int>(nodes_.size()), poll);
}

int NeighbourSearch::build(int first, int last, Poll& poll) {
  poll(last - first);
  Box box{points_[nodes_[first]], points_[nodes_[first]], first, last};
  for (int k = first; k < last; ++k) {
    const Point& p = points_[nodes_[k]];
    box.low = {std::min(box.low.x, p.x), std::min(box.low.y, p.y), std::min(box.low.z, p.z)};
    box.high = {std::max(box.high.x, p.x), std::max(box.high.y, p.y), std::max(box.high.z, p.z)};
  }
  const int index = static_cast<int>(boxes_.size());
  boxes_.push_back(box);
  if (last - first <= kLeafSize) return index;
  const auto widest = std::ranges::max(std::array{&Point::x, &Point::y, &Point::z}, {},
                                       [&](auto axis) { return box.high.*axis - box.low.*axis; });
  const int middle = (first + last) / 2;
  std::nth_element(nodes_.begin() + first, nodes_.begin() + middle, nodes_.begin() + last, [&](int a, int b) {
    return std::pair(points_[a].*widest, a) < std::pair(points_[b].*widest, b);
  });
  build(first, middle, poll);
  const int second = build(middle, last, poll);
  boxes_[index].second_child = second;
  return index;
}

std::vector<int> NeighbourSearch::nodes_by_place() const {
  std::vector<int> nodes(circuit_.size());
  std::iota(nodes.begin(), nodes.end(), 0);
  std::ranges::copy(nodes_, nodes.begin() + 1);
  return nodes;
}

Cost NeighbourSearch::least_price(int from, const Box& box) const {
  const Weights& costs = circuit_.instance().costs;
  const Point& p = points_[from];
  const Point corner{std::clamp(p.x, box.low.x, box.high.x), std::clamp(p.y, box.low.y, box.high.y),
                     std::clamp(p.z, box.low.z, box.high.z)};
  // The bound must not exceed the true distance. On the sphere it is the straight chord, on a globe whose
  // radius in kilometres is a little below the Earth's.
  constexpr double kSmallRadius = 6370;
  const Cost least = spherical_ ? distance(Metric::kFloor, p, corner, kSmallRadius * costs.scale())
                                : distance(costs.metric(), p, corner, costs.scale());
  return least * factor_ + box.least_surcharge;
}

void NeighbourSearch::set_prices(Cost factor, std::span<const Cost> surcharges) {
  factor_ = factor;
  surcharges_.assign(surcharges.begin(), surcharges.end());
  for (Box& box : boxes_) {
    box.least_surcharge = kInfinity;
    for (int k = box.first; k < box.last; ++k)
      box.least_surcharge = std::min(box.least_surcharge, surcharges_[nodes_[k]]);
  }
}

void NeighbourSearch::set_groups(std::span<const int> groups) {
  groups_.assign(groups.begin(), groups.end());
  for (Box& box : boxes_) {
    const int group = groups_[nodes_[box.first]];
    const bool shared = std::all_of(&nodes_[box.first], nodes_.data() + box.last,
                                    [&](int node) { return groups_[node] == group; });
    box.group = shared ? group : -1;
  }
}

std::vector<int> NeighbourSearch::nearest(int from, int count) const {
  std::vector<std::pair<Cost, int>> best;
  best.reserve(count + 1);
  Cost limit = kInfinity;
  search(from, limit, [&](int to, Cost price) {
    best.insert(std::ranges::upper_bound(best, std::pair(price, to)), {price, to});
    if (best.size() > count) best.pop_back();
    if (best.size() == count) limit = best.back().first;
  });
  std::vector<int> nodes(best.size());
  std::ranges::transform(best, nodes.begin(), &std::pair<Cost, int>::second);
  return nodes;
}

std::vector<int> NeighbourSearch::around(int from) const {
  std::vector<int> nodes;
  for (int quadrant = 0; quadrant < 4 && from != 0 && !boxes_.empty(); ++quadrant) {
    const Point& p = points_[from];
    const auto reaches = [&](const Point& low, const Point& high) {
      return (quadrant % 2 == 0 ? high.x > p.x : low.x < p.x) && (quadrant < 2 ? high.y > p.y : low.y < p.y);
    };
    Cost limit = kInfinity;
    int best = 0;
    auto found = [&](int to, Cost price) {
      if (!reaches(points_[to], points_[to])) return;
      limit = price;
      best = to;
    };
    descend(from, 0, limit, found, [&](const Box& box) { return reaches(box.low, box.high); });
    if (best != 0) nodes.push_back(best);
  }
  return nodes;
}

}  // namespace tspcp
