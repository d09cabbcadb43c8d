#include "core/problem/loads.h"

#include <algorithm>
#include <numeric>

namespace tspcp {

Loads::Loads(const Instance& instance, std::span<const int> node_of, int sink) {
  if (!instance.capacity) return;
  capacity_ = *instance.capacity;
  changes_.resize(sink + 1);
  deliveries_.resize(sink + 1);
  const auto carry = [this](int from, int to, Amount amount) {
    if (amount == 0 || from == to) return;
    cargo_.push_back({from, to, amount});
    changes_[from] += amount;
    changes_[to] -= amount;
  };
  for (int stop = 0; stop < std::ssize(instance.deliveries); ++stop)
    carry(0, node_of[stop], deliveries_[node_of[stop]] = instance.deliveries[stop]);
  for (int stop = 0; stop < std::ssize(instance.pickups); ++stop)
    carry(node_of[stop], sink, instance.pickups[stop]);
  for (const auto [from, to, amount] : instance.shipments) carry(node_of[from], node_of[to], amount);

  // A delivery to the depot itself is on no arc, but it counts at the start.
  const Amount at_start = std::reduce(instance.deliveries.begin(), instance.deliveries.end());
  from_depot_ = changes_[0] - (at_start - deliveries_[0]);
  too_heavy_ = std::max({at_start, changes_[0], -changes_[sink]}) > capacity_;
  Amount most = 0;
  for (const Amount change : changes_) most += std::max<Amount>(change, 0);
  bind_ = std::max(most, at_start) > capacity_;
  if (!bind_) cargo_.clear();
}

Amount Loads::peak_along(std::span<const int> tour) const {
  Amount delivered = 0;
  Amount load = from_depot_;  // beside `delivered`, which is added at the end
  Amount peak = std::max(load, deliveries_[0]);
  for (const int node : tour.subspan(1)) {
    delivered += deliveries_[node];
    load += changes_[node];
    peak = std::max(peak, load);
  }
  return delivered + peak;
}

}  // namespace tspcp
