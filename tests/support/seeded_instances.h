// Seeded instances of any size, with every arc present and at least one tour.
#pragma once

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/graph/random.h"
#include "tests/support/random_circuit.h"
#include "tests/support/workbench.h"

namespace tspcp {

inline Weights scattered_points(int nodes, Random& random) {
  std::vector<Point> points(nodes);
  for (Point& point : points) point = {1000 * random.fraction(), 1000 * random.fraction()};
  return Weights::geometric(points, Metric::kRounded);
}

inline Weights unrelated_costs(int nodes, Random& random) {
  std::vector<Cost> cells(nodes * nodes);
  for (Cost& cell : cells) cell = random.between(1, 100);
  return Weights::matrix(nodes, cells);
}

// Windows reach up to `slack` to either side of a hidden tour, on which an arc takes about 500. Under late
// costs they close before that tour comes by.
inline Instance seeded_instance(Kind kind, int nodes, std::uint64_t seed, int slack = 1200) {
  Random random(seed);
  Instance instance = uniform_instance(nodes);
  const bool in_the_plane = kind == Kind::kSymmetric || is_timed(kind);
  instance.costs = in_the_plane ? scattered_points(nodes, random) : unrelated_costs(nodes, random);
  std::vector<int> hidden(nodes - 1);
  std::iota(hidden.begin(), hidden.end(), 1);
  random.shuffle(hidden);
  for (int count = 0; kind == Kind::kOrdered && count < nodes; ++count) {
    const int first = random.below(nodes - 2);
    instance.precedences.push_back({hidden[first], hidden[random.between(first + 1, nodes - 2)]});
  }
  if (!is_timed(kind)) return instance;
  instance.windows.resize(nodes);
  Time clock = 0;
  int previous = 0;
  for (const int node : hidden) {
    clock += instance.costs(previous, node);
    const Time open = std::max<Time>(0, clock - random.below(slack));
    instance.windows[node].push_back({open, clock + random.below(slack)});
    previous = node;
  }
  if (kind != Kind::kLate) return instance;
  instance.late_costs.resize(nodes);
  for (const int node : hidden) {
    Window& window = instance.windows[node][0];
    window = {window.open / 2, window.close / 2};
    instance.late_costs[node] = random.between(1, 3);
  }
  return instance;
}

// Windows reach up to `width` to either side of a tour that sweeps the square in strips. That tour is short,
// so however wide they are, a tour has little time to waste.
inline Instance swept_square(int nodes, int width, std::uint64_t seed) {
  Random random(seed);
  Instance instance = uniform_instance(nodes);
  instance.costs = scattered_points(nodes, random);
  const double strip = 1400 / std::sqrt(nodes);
  std::vector<int> hidden(nodes - 1);
  std::iota(hidden.begin(), hidden.end(), 1);
  std::ranges::sort(hidden, {}, [&](int node) {
    const Point& point = instance.costs.points()[node];
    const int column = static_cast<int>(point.x / strip);
    return std::pair(column, column % 2 == 0 ? point.y : -point.y);
  });
  instance.windows.resize(nodes);
  Time clock = 0;
  for (int previous = 0; const int node : hidden) {
    clock += instance.costs(std::exchange(previous, node), node);
    instance.windows[node] = {{std::max<Time>(0, clock - random.below(width)), clock + random.below(width)}};
  }
  return instance;
}

}  // namespace tspcp
