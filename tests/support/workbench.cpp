#include "tests/support/workbench.h"

#include <numeric>
#include <stdexcept>

#include "propagators/circuit/capacity.h"
#include "propagators/circuit/degree.h"
#include "propagators/circuit/fixed_edges.h"
#include "propagators/circuit/no_subtour.h"
#include "propagators/time/break_on_path.h"
#include "propagators/time/order.h"
#include "propagators/time/schedule.h"
#include "propagators/time/time_value.h"

namespace tspcp {
namespace {

Instance instance_of(const Weights& costs) {
  Instance instance;
  instance.costs = costs;
  instance.ids.resize(costs.size());
  std::iota(instance.ids.begin(), instance.ids.end(), 0);
  return instance;
}

Circuit graph(int nodes, const std::vector<Bundle>& bundles, bool directed) {
  std::vector<WeightedArc> arcs;
  for (const Bundle& bundle : bundles) {
    for (const int tail : bundle.tails) {
      for (const int head : bundle.heads) {
        arcs.push_back({{tail, head}, 1});
        if (!directed) arcs.push_back({{head, tail}, 1});
      }
    }
  }
  return {instance_of(Weights::sparse(nodes, arcs)), Objective::kCost, directed};
}

}  // namespace

void add_basics(Engine& engine, Model& model) {
  const Circuit& circuit = model.circuit();
  engine.add<Degree>();
  engine.add<NoSubtour>();
  if (!circuit.fixed_edges().empty()) engine.add<FixedEdges>();
  if (!circuit.goal().is_sum_of_arcs()) engine.add<TimeValue>();
  if (circuit.timed()) engine.add<Schedule>();
  if (circuit.has_side_constraints()) engine.add<Order>();
  if (circuit.rest()) engine.add<BreakOnPath>();
  if (circuit.loads().bind()) engine.add<Capacity>();
}

Workbench::Workbench(Circuit given, Cost upper_bound)
    : circuit(std::move(given)),
      incumbent(circuit, upper_bound),
      model(circuit, all_arcs(circuit), incumbent, halt),
      engine(model) {}

bool Workbench::run_core() {
  engine.add<Degree>();
  return run<NoSubtour>();
}

bool Workbench::is_fixed(int from, int to) const {
  return has(from, to) && model.arcs().is_fixed(model.arcs().find(from, to));
}

void Workbench::enforce(int from, int to) {
  if (!has(from, to) || !model.enforce(model.arcs().find(from, to)))
    throw std::logic_error("cannot enforce the arc");
}

void Workbench::remove(int from, int to) {
  if (!has(from, to) || !model.remove(model.arcs().find(from, to)))
    throw std::logic_error("cannot remove the arc");
}

std::vector<int> Workbench::positions(int node) const {
  std::vector<int> list;
  for_each_bit(model.positions(node), [&list](int position) { list.push_back(position); });
  return list;
}

int Workbench::count_solutions() {
  if (!engine.propagate()) return 0;
  const auto live = model.arcs().live();
  const auto open = std::ranges::find_if(live, [this](int arc) { return model.arcs().is_open(arc); });
  if (open == live.end()) return 1;
  const int arc = *open;
  int count = 0;
  for (const bool used : {true, false}) {
    model.push();
    if (used ? model.enforce(arc) : model.remove(arc)) count += count_solutions();
    model.pop();
  }
  return count;
}

Circuit directed_graph(int nodes, const std::vector<Bundle>& bundles) { return graph(nodes, bundles, true); }

Circuit undirected_graph(int nodes, const std::vector<Bundle>& bundles) {
  return graph(nodes, bundles, false);
}

Instance uniform_instance(int nodes, const std::vector<WeightedArc>& exceptions) {
  std::vector<Cost> cells(nodes * nodes, 10);
  for (const WeightedArc& entry : exceptions) cells[entry.arc.from * nodes + entry.arc.to] = entry.weight;
  return instance_of(Weights::matrix(nodes, cells));
}

Circuit uniform_circuit(int nodes, const std::vector<WeightedArc>& exceptions) {
  return {uniform_instance(nodes, exceptions), Objective::kCost, true};
}

Circuit timed_circuit(const std::vector<std::vector<Window>>& windows,
                      const std::vector<WeightedArc>& exceptions) {
  Instance instance = uniform_instance(static_cast<int>(windows.size()), exceptions);
  instance.windows = windows;
  return {instance, Objective::kCost};
}

}  // namespace tspcp
