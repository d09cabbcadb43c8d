#include "relaxations/lp/program/pricing.h"

#include <cassert>

namespace tspcp {
namespace {

Wide least_total(const ArcDomains& arcs, const Prices& prices) {
  Wide total = prices.constant;
  for (const int arc : arcs.live())
    total += arcs.is_fixed(arc) ? prices.reduced[arc] : std::min<Cost>(prices.reduced[arc], 0);
  return total;
}

}  // namespace

void price(const ArcDomains& arcs, const Scale& scale, const Duals& duals, bool costs, CutTags& tags,
           Prices& prices) {
  Wide constant = 0;
  prices.duals.scale = costs ? scale(1) : 0;
  std::vector<Cost>& at_port = prices.duals.ports;
  at_port.resize(arcs.ports());
  for (int port = 0; port < arcs.ports(); ++port) {
    at_port[port] = scale.multiplier(duals.ports[port]);
    constant += at_port[port] * arcs.arcs_per_port();
  }
  prices.reduced.resize(arcs.count());
  for (const int arc : arcs.live()) {
    const auto [u, v] = arcs.ports_of(arc);
    prices.reduced[arc] = (costs ? scale(arcs.cost(arc)) : 0) - at_port[u] - at_port[v];
  }
  prices.duals.cuts.clear();
  Cost headroom = kInfinity;  // what the cuts may still add to a reduced cost without an overflow
  for (const auto& [cut, dual] : duals.cuts) {
    assert(dual >= 0);
    const Cost multiplier =
        cut->sign * std::min(scale.multiplier(dual), headroom / cut->largest_coefficient());
    headroom -= std::abs(multiplier) * cut->largest_coefficient();
    tags.load(*cut);
    const Wide next = constant - Wide{multiplier} * tags.limit_without_twins(arcs);
    if (next != narrow(next)) continue;
    constant = next;
    prices.duals.cuts.emplace_back(cut, multiplier);
    if (cut->is_budget()) {
      for (const int arc : arcs.live()) prices.reduced[arc] += multiplier * cut->weight_of(arcs.ends(arc));
    }
    tags.for_each_arc(arcs,
                      [&](int arc, int coefficient) { prices.reduced[arc] += multiplier * coefficient; });
  }
  prices.constant = static_cast<Cost>(constant);
  prices.bound = narrow(least_total(arcs, prices));
}

bool filter_by_prices(Model& model, const Scale& scale, const Prices& prices) {
  const ArcDomains& arcs = model.arcs();
  const Cost bound = narrow(least_total(arcs, prices));
  if (bound == -kInfinity) return true;
  const Cost slack = scale(model.cost_limit()) - bound;
  if (slack < 0 || !model.raise_arc_bound(scale.round_up(bound))) return false;
  for (const int arc : arcs.live()) {
    if (-prices.reduced[arc] > slack && !model.enforce(arc)) return false;
  }
  return model.remove_if(arcs.live(),
                         [&](int arc) { return prices.reduced[arc] > slack && arcs.is_open(arc); });
}

}  // namespace tspcp
