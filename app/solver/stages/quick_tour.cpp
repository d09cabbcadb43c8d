#include "app/solver/stages/quick_tour.h"

#include "core/heuristics/or_opt.h"
#include "core/heuristics/quick_order.h"
#include "core/heuristics/repair.h"

namespace tspcp {
namespace {

// That is half a millisecond. An order that needs more is not worth mending.
constexpr std::int64_t kTicksPerNode = 100'000;

}  // namespace

void offer_repaired(const Context& context, const Tour& order) {
  const Circuit& circuit = context.circuit;
  if (context.incumbent.offer(order) || !circuit.has_side_constraints()) return;
  Sequence sequence(circuit, order);
  Random random(context.settings().seed);
  if (repair(circuit, sequence, kTicksPerNode * circuit.size(), random, context.halt))
    context.incumbent.offer(sequence.tour());
}

void offer_quick_tour(const Context& context) {
  const Circuit& circuit = context.circuit;
  if (!context.uses(Technique::kQuickTour) ||
      circuit.size() < context.thresholds().fewest_nodes_for_quick_tour || context.incumbent.value())
    return;
  const Tour order = quick_order(circuit);
  if (!circuit.timed()) return offer_repaired(context, order);
  if (context.incumbent.offer(order)) return;
  OrOpt search(circuit, context.settings().seed);
  if (search.find_first_tour(kTicksPerNode * circuit.size(), context.halt))
    context.incumbent.offer(search.order());
}

}  // namespace tspcp
