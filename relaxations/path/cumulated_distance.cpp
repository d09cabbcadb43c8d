#include "relaxations/path/cumulated_distance.h"

namespace tspcp {

CumulatedDistance::CumulatedDistance(Model& model)
    : Propagator(model, "distance", kArcsChanged | kCutoffChanged),
      heap_(model.sink() + 1),
      cheapest_(model.nodes()) {}

void CumulatedDistance::measure(bool forward, std::vector<Cost>& distance) {
  const int source = forward ? 0 : model_.sink();
  distance.assign(model_.sink() + 1, kInfinity);
  for (heap_.push(source, distance[source] = 0); !heap_.empty();) {
    const int node = heap_.pop();
    if (node == model_.sink() - source) continue;
    for (const Link link : forward ? arcs_.next(node) : arcs_.pred(node)) {
      const Cost offer = distance[node] + surplus(link.arc);
      if (offer < distance[link.node]) heap_.push(link.node, distance[link.node] = offer);
    }
  }
}

bool CumulatedDistance::propagate() {
  Cost paid = 0;
  for (int node = 0; node < model_.nodes(); ++node) {
    if (arcs_.next(node).empty()) return false;
    cheapest_[node] = kInfinity;
    for (const Link link : arcs_.next(node))
      cheapest_[node] = std::min(cheapest_[node], arcs_.cost(link.arc));
    paid += cheapest_[node];
  }
  measure(true, so_far_);
  measure(false, to_go_);
  Cost longest = 0;
  for (int node = 0; node < model_.nodes(); ++node) longest = std::max(longest, so_far_[node] + to_go_[node]);
  const Cost slack = model_.cost_limit() - paid;
  return longest <= slack && model_.raise_arc_bound(paid + longest) &&
         model_.remove_if(arcs_.live(), [&](int arc) {
           return so_far_[arcs_.ends(arc).from] + surplus(arc) + to_go_[arcs_.ends(arc).to] > slack;
         });
}

}  // namespace tspcp
