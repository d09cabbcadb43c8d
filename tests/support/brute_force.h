// The tours of a small circuit, found by trying every order on the independent checker.
#pragma once

#include <optional>
#include <vector>

#include "core/problem/circuit.h"

namespace tspcp {

struct PricedTour {
  Tour tour;  // in the circuit's numbering, from 0
  Cost value = 0;
};

// Every permutation of the nodes that begins with 0.
std::vector<Tour> all_orders(int nodes);

// What check_tour says of a tour of the circuit; empty if it breaks a rule.
std::optional<Cost> checked_value(const Circuit& circuit, const Tour& tour);

// The feasible tours, the best first. An undirected circuit has each in both orientations.
std::vector<PricedTour> all_tours(const Circuit& circuit);

}  // namespace tspcp
