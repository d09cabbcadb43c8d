// The property test of every propagator and bound: it never loses a tour.
//
// On seeded random circuits, under random upper bounds, it dives by enforcing and removing arcs, and
// backs up again. After every propagation, each tour that agrees with the decisions and is within
// the cutoff must still be possible. A loss fails the running test, naming the seed and the dive.
#pragma once

#include <functional>
#include <string_view>
#include <vector>

#include "tests/support/random_circuit.h"
#include "tests/support/workbench.h"

namespace tspcp {

enum class Keeps {
  kEveryTour,
  kOptimalTours,  // for dominance
};

struct FilterCheck {
  std::vector<Kind> kinds = kAllKinds;
  Keeps keeps = Keeps::kEveryTour;
  int circuits = 180;  // in all, shared among the kinds
  int decisions = 60;  // on each circuit
};

// Called once for each circuit, at the root. See also add_basics().
using AddPropagators = std::function<void(Engine&, Model&)>;

// Returns the counters of the propagator called `name`, summed over all circuits, so that the caller
// can tell that it was put to work.
PropagatorStats check_filter(std::string_view name, const FilterCheck& check, const AddPropagators& add);

// The usual pair of checks: on top of the basics, and alone, on domains that nothing has tidied.
template <class Tested>
PropagatorStats check_with_basics(std::string_view name, const FilterCheck& check = {}) {
  return check_filter(name, check, [](Engine& engine, Model& model) {
    add_basics(engine, model);
    engine.add<Tested>();
  });
}

template <class Tested>
PropagatorStats check_alone(std::string_view name, const FilterCheck& check = {}) {
  return check_filter(name, check, [](Engine& engine, Model&) { engine.add<Tested>(); });
}

}  // namespace tspcp
