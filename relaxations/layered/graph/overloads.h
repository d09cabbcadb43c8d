// Tells the arcs that the cargo of their own two nodes overloads, whichever other nodes a tour visits.
//
// A shipment is served wholly or not at all. So what is loaded at the tail stays on board past the head,
// unless it is for the head. And what is for the head is on board before the tail, unless it comes from the
// tail.
#pragma once

#include <cassert>
#include <map>
#include <vector>

#include "core/problem/circuit.h"

namespace tspcp::layered {

class Overloads {
 public:
  explicit Overloads(const Circuit& circuit)
      : capacity_(circuit.loads().capacity()), loaded_(circuit.size() + 1), unloaded_(loaded_) {
    // A load has a direction, and a place where it starts.
    assert(!circuit.loads().bind() || (circuit.directed() && circuit.has_depot()));
    for (const auto [from, to, amount] : circuit.loads().cargo()) {
      loaded_[from] += amount;
      unloaded_[to] += amount;
      direct_[{from, to}] += amount;
    }
    // What these two handle depends on the other visits.
    loaded_.front() = unloaded_.back() = 0;
  }

  // The head may be the sink, but not 0.
  bool rule_out(Arc arc) const {
    if (direct_.empty()) return false;
    const auto found = direct_.find(arc);
    const Amount direct = found == direct_.end() ? 0 : found->second;
    const Amount before = unloaded_[arc.from] + unloaded_[arc.to];
    const Amount between = loaded_[arc.from] + unloaded_[arc.to];
    const Amount after = loaded_[arc.from] + loaded_[arc.to];
    return std::max({before, between, after}) - direct > capacity_;
  }

 private:
  Amount capacity_;
  std::vector<Amount> loaded_;  // by node up to the sink, as is the next
  std::vector<Amount> unloaded_;
  std::map<Arc, Amount> direct_;
};

}  // namespace tspcp::layered
