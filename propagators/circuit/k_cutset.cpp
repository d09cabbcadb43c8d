#include "propagators/circuit/k_cutset.h"

namespace tspcp {

// A directed model has one more edge for each node, between its twin ports.
KCutset::KCutset(Model& model)
    : Propagator(model, "k-cutset", kArcsChanged),
      graph_(arcs_.ports(), 2 * (arcs_.count() + model.nodes())),
      cuts_(arcs_.ports(), arcs_.count() + model.nodes()),
      wanted_(arcs_.ports()) {}

void KCutset::search(bool open_arcs_only) {
  graph_.clear();
  for (int port = 0; port < arcs_.ports(); ++port) {
    if (arcs_.directed() && !open_arcs_only) graph_.add_arc(arcs_.twin(port));
    for (const Link link : arcs_.links(port)) {
      if (!open_arcs_only || arcs_.is_open(link.arc)) graph_.add_arc(arcs_.other_port(port, link));
    }
    graph_.end_node();
  }
  cuts_.search(graph_);
}

// kNoArc between twins.
int KCutset::arc_between(int port, int other) const {
  for (const Link link : arcs_.links(port)) {
    if (arcs_.other_port(port, link) == other) return link.arc;
  }
  return kNoArc;
}

bool KCutset::enforce_two_cuts() {
  search(false);
  for (const int port : cuts_.forest().order().subspan(1)) {
    if (cuts_.is_uncovered(port)) return false;
  }
  return std::ranges::all_of(cuts_.edges_in_two_cuts(graph_), [this](SmallCuts::Edge edge) {
    const int arc = arc_between(edge.lower, edge.upper);
    return arc == kNoArc || model_.enforce(arc);
  });
}

// An arc inside a set of ports serves two of them. So if the set wants an odd number of further
// arcs, it takes an odd number of the open arcs that leave it.
bool KCutset::apply_parity() {
  search(true);
  for (int port = 0; port < arcs_.ports(); ++port)
    wanted_[port] = arcs_.arcs_per_port() - arcs_.fixed_count(port);
  for (int rank = arcs_.ports() - 1; rank >= 0; --rank) {
    const int port = cuts_.forest().order()[rank];
    const int parent = cuts_.forest().parent(port);
    const bool odd = wanted_[port] % 2 != 0;
    if (parent == DepthFirst::kNone) {
      if (odd) return false;
      continue;
    }
    wanted_[parent] += wanted_[port];
    if (!cuts_.is_uncovered(port)) continue;
    const int bridge = arc_between(port, parent);
    if (!(odd ? model_.enforce(bridge) : model_.remove(bridge))) return false;
  }
  return true;
}

bool KCutset::propagate() {
  // Only a removal can make a new cut of two.
  while (!model_.halted()) {
    const std::size_t removed = arcs_.removed().size();
    if (!enforce_two_cuts() || !apply_parity()) return false;
    if (arcs_.removed().size() == removed) break;
  }
  return true;
}

}  // namespace tspcp
