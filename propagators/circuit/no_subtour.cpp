#include "propagators/circuit/no_subtour.h"

namespace tspcp {

NoSubtour::NoSubtour(Model& model) : Propagator(model, "no-subtour", kArcsChanged), far_end_(arcs_.ports()) {
  for (int port = 0; port < arcs_.ports(); ++port)
    far_end_[port] = arcs_.directed() ? arcs_.twin(port) : port;
}

bool NoSubtour::propagate() {
  int joined = seen_fixed_;
  while (joined < arcs_.fixed().size()) {
    const int arc = arcs_.fixed()[joined++];
    const auto [u, v] = arcs_.ports_of(arc);
    const int first = far_end_[u];
    const int last = far_end_[v];
    if (first == v) {
      if (joined < model_.nodes()) return false;
      break;
    }
    model_.trail().set(far_end_[first], last);
    model_.trail().set(far_end_[last], first);
    const auto closes = [&](Link link) { return link.arc != arc && arcs_.other_port(first, link) == last; };
    if (joined < model_.nodes() - 1 && !model_.remove_if(arcs_.links(first), closes)) return false;
  }
  if (joined != seen_fixed_) model_.trail().set(seen_fixed_, joined);
  return true;
}

}  // namespace tspcp
