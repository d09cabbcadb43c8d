// A model with everything that it needs, and short ways to make up a case for it.
#pragma once

#include <vector>

#include "core/engine/engine.h"

namespace tspcp {

// Degree and no-subtour, then whichever of fixed-edges, order, schedule, break and capacity the circuit
// needs. With these, a complete assignment is a feasible tour.
void add_basics(Engine& engine, Model& model);

struct Workbench {
  explicit Workbench(Circuit given, Cost upper_bound = kInfinity);

  // Adds a propagator and runs all to their fixpoint.
  template <class Tested>
  [[nodiscard]] bool run() {
    engine.add<Tested>();
    return engine.propagate();
  }
  // The same for degree and no-subtour.
  [[nodiscard]] bool run_core();

  // As a head, 0 names the sink.
  bool has(int from, int to) const { return model.arcs().find(from, to) != kNoArc; }
  bool is_fixed(int from, int to) const;
  // These throw unless the change is possible, and do not propagate.
  void enforce(int from, int to);
  void remove(int from, int to);

  std::vector<int> positions(int node) const;
  // By branching on arcs until all are decided.
  int count_solutions();

  Circuit circuit;
  Incumbent incumbent;
  Halt halt;
  Model model;
  Engine engine;
};

// Every arc from one group of nodes to another, loops aside.
struct Bundle {
  std::vector<int> tails;
  std::vector<int> heads;
};
inline Bundle clique(const std::vector<int>& nodes) { return {nodes, nodes}; }

// Graphs whose arcs all cost 1.
Circuit directed_graph(int nodes, const std::vector<Bundle>& bundles);
Circuit undirected_graph(int nodes, const std::vector<Bundle>& bundles);

// A closed tour from node 0 in which every arc costs 10, and takes as long, but for the exceptions.
Instance uniform_instance(int nodes, const std::vector<WeightedArc>& exceptions = {});
// The same as a directed circuit; `windows` has an entry for each node.
Circuit uniform_circuit(int nodes, const std::vector<WeightedArc>& exceptions = {});
Circuit timed_circuit(const std::vector<std::vector<Window>>& windows,
                      const std::vector<WeightedArc>& exceptions = {});

}  // namespace tspcp
