// Seeded selective problems of at most seven nodes, with all their tours as the independent checker sees
// them.
//
// Each is an instance of random_circuit.h or seeded_instances.h, with any of its rules and any objective. It
// then gets some mix of prizes, skip costs, required stops, groups and a limit on the cost.
#pragma once

#include <string>

#include "core/problem/part.h"
#include "tests/support/brute_force.h"

namespace tspcp {

Circuit random_selective_circuit(std::uint64_t seed);

// Every list of distinct nodes that begins with 0 and has a stop. Without a depot, a tour is only listed
// from its node of the first group.
std::vector<Tour> all_selections(const Circuit& circuit);

struct SelectiveCase {
  // Any small circuit will do.
  SelectiveCase(std::string own_name, const Circuit& own_circuit)
      : SelectiveCase(std::move(own_name), own_circuit, all_selections(own_circuit)) {}
  // A larger one needs a shorter list that holds all its tours.
  SelectiveCase(std::string own_name, Circuit own_circuit, std::vector<Tour> lists);

  const Instance& instance() const { return circuit.instance(); }
  Objective objective() const { return circuit.goal().objective; }
  Cost optimum() const { return tours.empty() ? kInfinity : tours.front().value; }
  // A cutoff that leaves at least so many tours wanted, or all. There must be a tour.
  Cost cutoff_for(std::size_t count) const { return tours[std::min(count, tours.size()) - 1].value; }

  std::string name;
  Circuit circuit;
  std::vector<PricedTour> tours;  // the best first
};

SelectiveCase selective_case(std::uint64_t seed);
// The first so many from a seed on that have a tour.
std::vector<SelectiveCase> feasible_selective_cases(std::uint64_t first_seed, std::size_t count);

// The arcs of a tour in its order, with 0 for the depot at both ends. A single node has none.
std::vector<Arc> arcs_round(const Circuit& circuit, const Tour& tour);
// Whether a tour takes the used arcs of a region and none of the avoided ones.
bool keeps_to_arcs(const Region& region, const Circuit& circuit, const Tour& tour);

}  // namespace tspcp
