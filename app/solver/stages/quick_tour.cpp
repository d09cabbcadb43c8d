#include "app/solver/stages/quick_tour.h"

#include "core/heuristics/quick_order.h"
#include "core/heuristics/repair.h"

namespace tspcp {

void offer_quick_tour(const Context& context) {
  constexpr int kFewestNodes = 1500;  // below that, the real heuristics have a tour at once
  constexpr std::int64_t kRepairMovesPerNode = 5000;
  const Circuit& circuit = context.circuit;
  if (!context.settings().heuristic || circuit.size() < kFewestNodes || context.incumbent.value()) return;
  const Tour order = quick_order(circuit);
  if (context.incumbent.offer(order) || !circuit.has_side_constraints()) return;
  Sequence sequence(circuit, order);
  Random random(context.settings().seed);
  if (repair(circuit, sequence, kRepairMovesPerNode * circuit.size(), random, context.stop))
    context.incumbent.offer(sequence.tour());
}

}  // namespace tspcp
