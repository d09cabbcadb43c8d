// What is on board along each arc of a circuit.
//
// Deliveries, pickups and shipments are all *cargo* here: a delivery travels from the depot, and a pickup to
// the sink. With every stop visited, the load on an arc follows from the set of nodes that come before it.
#pragma once

#include <span>
#include <vector>

#include "core/problem/instance.h"

namespace tspcp {

class Loads {
 public:
  Loads() = default;
  // `node_of` numbers the stops as nodes.
  Loads(const Instance& instance, std::span<const int> node_of, int sink);

  // Some order of the nodes might pass the capacity. If not, there is no cargo, and change() may not be
  // asked.
  bool bind() const { return !cargo_.empty(); }
  // Every tour passes it at its start or at its end.
  bool are_too_heavy() const { return too_heavy_; }

  Amount capacity() const { return capacity_; }
  std::span<const Shipment> cargo() const { return cargo_; }
  // What a visit adds to the load. The depot adds all that is on the first arc, and the sink takes off all
  // that is on the last.
  Amount change(int node) const { return changes_[node]; }

 private:
  Amount capacity_ = kInfinity;
  bool too_heavy_ = false;
  std::vector<Shipment> cargo_;
  std::vector<Amount> changes_;
};

}  // namespace tspcp
