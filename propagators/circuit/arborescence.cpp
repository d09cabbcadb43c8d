#include "propagators/circuit/arborescence.h"

namespace tspcp {

Arborescence::Arborescence(Model& model)
    : Propagator(model, "arb", kArcsChanged),
      forward_(model.sink() + 1, arcs_.count()),
      backward_(model.sink() + 1, arcs_.count()),
      from_depot_(model.sink() + 1),
      to_sink_(model.sink() + 1) {}

void Arborescence::copy_arcs() {
  forward_.clear();
  backward_.clear();
  backward_.end_node();  // nothing enters the depot
  for (int node = 0; node < model_.nodes(); ++node) {
    for (const Link link : arcs_.next(node)) forward_.add_arc(link.node);
    for (const Link link : arcs_.pred(node + 1)) backward_.add_arc(link.node);
    forward_.end_node();
    backward_.end_node();
  }
  forward_.end_node();  // nothing leaves the sink
}

bool Arborescence::propagate() {
  const auto leads_back = [this](int arc) {
    const Arc ends = arcs_.ends(arc);
    return from_depot_.dominates(ends.to, ends.from) || to_sink_.dominates(ends.from, ends.to);
  };
  // What one tree removes can change the other.
  for (std::int64_t seen = -1; seen != model_.changes() && !model_.halted();) {
    seen = model_.changes();
    copy_arcs();
    if (!from_depot_.find(forward_, backward_, 0)) return false;
    if (!to_sink_.find(backward_, forward_, model_.sink())) return false;
    if (!model_.remove_if(arcs_.live(), leads_back)) return false;
  }
  return true;
}

}  // namespace tspcp
