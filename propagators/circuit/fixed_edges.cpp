#include "propagators/circuit/fixed_edges.h"

namespace tspcp {

bool FixedEdges::propagate() {
  for (const Arc edge : model_.circuit().fixed_edges()) {
    // An undirected model finds the same edge twice.
    const int there = arcs_.find(edge.from, edge.to);
    const int back = arcs_.find(edge.to, edge.from);
    if (there == kNoArc && back == kNoArc) return false;
    const bool has_choice = there != kNoArc && back != kNoArc && there != back;
    if (!has_choice && !model_.enforce(std::max(there, back))) return false;
  }
  return true;
}

}  // namespace tspcp
