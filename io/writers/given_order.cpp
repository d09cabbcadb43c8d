#include "io/writers/given_order.h"

#include <algorithm>
#include <numeric>

namespace tspcp {

std::optional<Verdict> check_given_order(const Instance& instance, Objective objective) {
  if (!instance.stop_table && instance.names.empty() && instance.labels.empty()) return std::nullopt;
  if (!instance.groups.empty()) return std::nullopt;
  Tour tour(instance.size());
  std::iota(tour.begin(), tour.end(), 0);
  if (instance.closed()) {
    std::rotate(tour.begin(), tour.begin() + instance.start, tour.end());
  } else {
    std::stable_partition(tour.begin(), tour.end(), [&](int node) { return node == instance.start; });
    std::stable_partition(tour.begin(), tour.end(), [&](int node) { return node != instance.end; });
  }
  return check_tour(instance, tour, objective);
}

}  // namespace tspcp
