#include "relaxations/assignment/cheapest_arcs.h"

namespace tspcp {

// Bounds the cost by the cheapest arcs of the ports from `first` up to `last`. Their sum counts each arc
// `times` times: once in a directed model, and from both ends in an undirected one.
bool CheapestArcs::bound_by_ports(int first, int last) {
  const int times = arcs_.arcs_per_port();
  Cost sum = 0;
  for (int port = first; port < last; ++port) {
    Cost least = kInfinity;
    Cost second = kInfinity;
    for (const Link link : arcs_.links(port)) {
      const Cost cost = arcs_.cost(link.arc);
      if (arcs_.is_fixed(link.arc)) {
        sum += cost;
      } else {
        second = std::min(second, std::max(least, cost));
        least = std::min(least, cost);
      }
    }
    const int lacking = times - arcs_.fixed_count(port);
    dearest_[port] = lacking == 2 ? second : least;
    if (lacking > 0 && dearest_[port] == kInfinity) return false;
    sum += (lacking > 0 ? least : 0) + (lacking > 1 ? second : 0);
  }
  const Cost slack = times * model_.cost_limit() - sum;
  if (slack < 0 || !model_.raise_arc_bound(times == 1 ? sum : -(-sum >> 1))) return false;
  const auto rise = [&](int arc, int port) {
    return port >= first && port < last ? std::max<Cost>(0, arcs_.cost(arc) - dearest_[port]) : 0;
  };
  return model_.remove_if(arcs_.live(), [&](int arc) {
    return arcs_.is_open(arc) &&
           rise(arc, arcs_.ports_of(arc)[0]) + rise(arc, arcs_.ports_of(arc)[1]) > slack;
  });
}

bool CheapestArcs::propagate() {
  return bound_by_ports(0, model_.nodes()) &&
         (!arcs_.directed() || bound_by_ports(model_.nodes(), arcs_.ports()));
}

}  // namespace tspcp
