#include "propagators/time/break_on_path.h"

namespace tspcp {

bool BreakOnPath::propagate() {
  const Timeline line = model_.timeline(true);
  Starts starts = line.first_starts();
  for (int node = 0, steps = 0; node != model_.sink() && steps < model_.nodes() && arcs_.is_settled(node);
       ++steps) {
    const auto fixed =
        std::ranges::find_if(arcs_.next(node), [this](Link link) { return arcs_.is_fixed(link.arc); });
    starts = line.after(starts, line.leg(node, fixed->node));
    node = fixed->node;
    if (starts.soonest() == kInfinity || !model_.raise_earliest(node, starts.soonest())) return false;
  }
  return true;
}

}  // namespace tspcp
