// What is on board along each arc of a circuit.
//
// Deliveries, pickups and shipments are all *cargo* here: a delivery travels from the depot, and a pickup to
// the sink. With every stop visited, the load on an arc follows from the set of nodes that come before it. A
// tour that skips a stop does not carry its delivery.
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
  bool bind() const { return bind_; }
  // Every tour through all nodes passes it at its start or at its end.
  bool are_too_heavy() const { return too_heavy_; }

  Amount capacity() const { return capacity_; }
  std::span<const Shipment> cargo() const { return cargo_; }
  // What a visit adds to the load. The depot adds all that is on the first arc, and the sink takes off all
  // that is on the last.
  Amount change(int node) const { return changes_[node]; }
  // What is loaded for the node before the start, if it is visited.
  Amount delivery(int node) const { return deliveries_[node]; }
  // What the first arc carries beside those deliveries.
  Amount from_depot() const { return from_depot_; }
  // The most that a tour through these nodes carries. It begins with the depot, and serves whole shipments.
  Amount peak_along(std::span<const int> tour) const;

 private:
  Amount capacity_ = kInfinity;
  bool bind_ = false;
  bool too_heavy_ = false;
  std::vector<Shipment> cargo_;
  std::vector<Amount> changes_;
  std::vector<Amount> deliveries_;
  Amount from_depot_ = 0;
};

}  // namespace tspcp
