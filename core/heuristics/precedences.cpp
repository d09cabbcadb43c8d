#include "core/heuristics/precedences.h"

namespace tspcp {

Precedences::Precedences(const Circuit& circuit)
    : most_nodes_(circuit.thresholds().most_nodes_for_closure),
      earlier_(circuit.size() + 1),
      later_(earlier_.size()) {
  for (const Arc rule : circuit.precedences()) {
    earlier_[rule.to].push_back(rule.from);
    later_[rule.from].push_back(rule.to);
  }
}

void Precedences::close(std::span<const int> order) {
  const int nodes = static_cast<int>(earlier_.size());
  if (nodes > most_nodes_) return;
  all_earlier_.reset(nodes, nodes);
  all_later_.reset(nodes, nodes);
  for (std::vector<int>& list : later_) list.clear();
  for (const int node : order) {
    const Bits implied = all_earlier_[node];
    for (const int other : earlier_[node]) add_bits(implied, all_earlier_[other]);
    std::erase_if(earlier_[node], [&](int other) { return has_bit(implied, other); });
    for (const int other : earlier_[node]) {
      set_bit(implied, other);
      later_[other].push_back(node);
    }
    for_each_bit(implied, [&](int other) { set_bit(all_later_[other], node); });
  }
}

}  // namespace tspcp
