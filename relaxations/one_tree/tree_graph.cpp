#include "relaxations/one_tree/tree_graph.h"

namespace tspcp {

void TreeGraph::number_vertices(const ArcDomains& arcs, Shape shape) {
  const int depot = chain_.find(0);
  vertex_.assign(arcs.ports(), -1);
  vertices_ = 0;
  for (int port = 0; port < arcs.ports(); ++port) {
    if (chain_.find(port) == port && port != depot) vertex_[port] = vertices_++;
  }
  for (int port = 0; port < arcs.ports(); ++port) vertex_[port] = vertex_[chain_.find(port)];
  for (int port = 0; shape == Shape::kPathTree && port < arcs.ports(); ++port) {
    if (vertex_[port] < 0 && demand_[port] > 0) vertex_[port] = vertices_++;
  }
}

bool TreeGraph::build(const ArcDomains& arcs, const Scale& scale, Shape shape) {
  chain_.reset(arcs.ports());
  for (int node = 0; arcs.directed() && node < arcs.nodes(); ++node) chain_.unite(arcs.twin(node), node);
  fixed_cost_ = 0;
  chains_ = arcs.nodes() - static_cast<int>(arcs.fixed().size());
  int cycles = 0;
  for (const int arc : arcs.fixed()) {
    cycles += chain_.unite(arcs.ports_of(arc)[0], arcs.ports_of(arc)[1]) ? 0 : 1;
    fixed_cost_ += scale(arcs.cost(arc));
  }
  if (cycles > (arcs.is_complete() ? 1 : 0)) return false;
  demand_.resize(arcs.ports());
  for (int port = 0; port < arcs.ports(); ++port)
    demand_[port] = arcs.arcs_per_port() - arcs.fixed_count(port);
  number_vertices(arcs, shape);

  // Arcs at a settled port, or from a chain to itself, are left out: cheaper propagators remove them.
  const auto add = [&](int arc, bool tie) {
    const auto [u, v] = arcs.ports_of(arc);
    if (!arcs.is_open(arc) || demand_[u] == 0 || demand_[v] == 0 || chain_.find(u) == chain_.find(v)) return;
    if ((vertex_[u] < 0 || vertex_[v] < 0) == tie)
      edges_.push_back({u, v, vertex_[u], vertex_[v], arc, scale(arcs.cost(arc))});
  };
  edges_.clear();
  ties_.clear();
  for (const int arc : arcs.live()) add(arc, false);
  for (int port = 0; port < arcs.ports(); ++port) {
    if (vertex_[port] >= 0 || demand_[port] == 0) continue;
    const int first = static_cast<int>(edges_.size());
    for (const Link link : arcs.links(port)) add(link.arc, true);
    ties_.push_back({first, static_cast<int>(edges_.size()), demand_[port]});
  }
  return true;
}

}  // namespace tspcp
