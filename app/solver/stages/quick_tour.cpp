#include "app/solver/stages/quick_tour.h"

#include "core/heuristics/quick_order.h"
#include "core/heuristics/repair.h"

namespace tspcp {

void offer_repaired(const Context& context, const Tour& order) {
  constexpr std::int64_t kRepairMovesPerNode = 5000;
  const Circuit& circuit = context.circuit;
  if (context.incumbent.offer(order) || !circuit.has_side_constraints()) return;
  Sequence sequence(circuit, order);
  Random random(context.settings().seed);
  if (repair(circuit, sequence, kRepairMovesPerNode * circuit.size(), random, context.halt))
    context.incumbent.offer(sequence.tour());
}

void offer_quick_tour(const Context& context) {
  if (context.uses(Technique::kQuickTour) &&
      context.circuit.size() >= context.thresholds().fewest_nodes_for_quick_tour &&
      !context.incumbent.value())
    offer_repaired(context, quick_order(context.circuit));
}

}  // namespace tspcp
