#include "core/search/labels/completion.h"

namespace tspcp {

Completion reduced(const ArcDomains& arcs, Completion completion) {
  for (int port = 0; port < arcs.ports(); ++port) {
    if (arcs.links(port).empty()) continue;
    Cost least = 4 * kInfinity;
    for (const Link link : arcs.links(port)) least = std::min(least, completion.prices[link.arc]);
    for (const Link link : arcs.links(port)) completion.prices[link.arc] -= least;
    completion.constant += least;
  }
  return completion;
}

Completion with_certain_charges(const Model& model, Completion completion) {
  for (int node = 0; model.circuit().goal().charges_lateness && node <= model.sink(); ++node) {
    completion.prepaid.push_back(model.circuit().late_charge(node, model.earliest(node)));
    completion.constant += completion.prepaid.back() << completion.shift;
  }
  return completion;
}

Completion reduced_costs(const ArcDomains& arcs) {
  Completion completion{std::vector<Cost>(arcs.count())};
  for (const int arc : arcs.live()) completion.prices[arc] = arcs.cost(arc);
  return reduced(arcs, std::move(completion));
}

}  // namespace tspcp
