#include "propagators/circuit/degree.h"

namespace tspcp {

bool Degree::settle(int port) {
  const auto links = arcs_.links(port);
  const int spare = static_cast<int>(links.size()) - arcs_.arcs_per_port();
  if (spare < 0) return false;
  if (spare == 0) return std::ranges::all_of(links, [this](Link link) { return model_.enforce(link.arc); });
  return !arcs_.is_settled(port) ||
         model_.remove_if(links, [this](Link link) { return arcs_.is_open(link.arc); });
}

bool Degree::propagate() {
  int removed = seen_removed_;
  int fixed = seen_fixed_;
  if (removed < 0) {
    removed = static_cast<int>(arcs_.removed().size());
    for (int port = 0; port < arcs_.ports(); ++port) {
      if (!settle(port)) return false;
    }
  }
  while (fixed < arcs_.fixed().size() || removed < arcs_.removed().size()) {
    const int arc = fixed < arcs_.fixed().size() ? arcs_.fixed()[fixed++] : arcs_.removed()[removed++];
    for (const int port : arcs_.ports_of(arc)) {
      if (!settle(port)) return false;
    }
  }
  model_.trail().set(seen_removed_, removed);
  model_.trail().set(seen_fixed_, fixed);
  return true;
}

}  // namespace tspcp
