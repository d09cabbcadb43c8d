#include "tests/support/brute_force.h"

#include <algorithm>
#include <numeric>

#include "core/problem/checker.h"

namespace tspcp {
namespace {

// Most orders of a sparse instance fail here, which saves the checker from wording their faults.
bool has_every_arc(const Instance& instance, const Tour& stops) {
  const int* stop = stops.data();
  for (std::size_t k = stops.size() - 1; k > 0; --k) {
    if (instance.costs(stop[k - 1], stop[k]) == kInfinity) return false;
  }
  return true;
}

}  // namespace

std::vector<Tour> all_orders(int nodes) {
  std::vector<Tour> orders;
  Tour order(nodes);
  std::iota(order.begin(), order.end(), 0);
  do {
    orders.push_back(order);
  } while (std::next_permutation(order.data() + 1, order.data() + nodes));
  return orders;
}

std::optional<Cost> checked_value(const Circuit& circuit, const Tour& tour) {
  const Tour stops = circuit.to_stops(tour);
  if (!has_every_arc(circuit.instance(), stops)) return std::nullopt;
  // An open path may have been turned round, which only an undirected circuit allows.
  if (circuit.directed() && circuit.from_stops(stops) != tour) return std::nullopt;
  const Verdict verdict = check_tour(circuit.instance(), stops, circuit.goal().objective);
  if (!verdict.feasible()) return std::nullopt;
  return verdict.value;
}

std::vector<PricedTour> all_tours(const Circuit& circuit) {
  const std::vector<Tour> orders = all_orders(circuit.size());
  std::vector<std::pair<Cost, int>> feasible;
  for (int k = 0; k < orders.size(); ++k) {
    if (const auto value = checked_value(circuit, orders[k])) feasible.emplace_back(*value, k);
  }
  std::sort(feasible.data(), feasible.data() + feasible.size());
  std::vector<PricedTour> tours;
  tours.reserve(feasible.size());
  for (const auto& [value, k] : feasible) tours.push_back({orders[k], value});
  return tours;
}

}  // namespace tspcp
