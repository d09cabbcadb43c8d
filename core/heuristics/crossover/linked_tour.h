// A tour of the ports in the form that the crossover reads: the two edges at each port, and its rank.
#pragma once

#include <array>
#include <vector>

#include "core/heuristics/port_costs.h"

namespace tspcp {

// What turns one tour into another.
struct EdgeSwap {
  using Edge = std::array<int, 2>;  // the lower port first
  std::vector<Edge> removed;
  std::vector<Edge> added;
  Cost gain = 0;
};

// Each port has two slots for its edges, in no order.
class Links {
 public:
  struct Slots {
    std::array<int, 2> ports = {-1, -1};
    std::array<Cost, 2> costs{};

    bool holds(int port) const { return ports[0] == port || ports[1] == port; }
  };

  explicit Links(int ports = 0) : slots_(ports) {}

  int size() const { return static_cast<int>(slots_.size()); }
  const Slots& operator[](int port) const { return slots_[port]; }
  Slots& operator[](int port) { return slots_[port]; }
  int after(int previous, int port) const { return slots_[port].ports[0] ^ slots_[port].ports[1] ^ previous; }

  void join(int u, int v, Cost cost) {
    replace(u, -1, v, cost);
    replace(v, -1, u, cost);
  }
  // Returns the edge's cost.
  Cost cut(int u, int v) {
    replace(u, v, -1, 0);
    return replace(v, u, -1, 0);
  }

 private:
  Cost replace(int port, int old_port, int new_port, Cost cost) {
    const int slot = slots_[port].ports[0] == old_port ? 0 : 1;
    slots_[port].ports[slot] = new_port;
    return std::exchange(slots_[port].costs[slot], cost);
  }

  std::vector<Slots> slots_;
};

class LinkedTour {
 public:
  LinkedTour(const PortCosts& costs, const std::vector<int>& order);
  LinkedTour(const PortCosts& costs, const LinkedTour& parent, const EdgeSwap& swap);

  int size() const { return links_.size(); }
  Cost cost() const { return cost_; }
  const Links& links() const { return links_; }
  int rank(int port) const { return rank_[port]; }
  // The rank of the tour's edge u-v, which is that of the end that the tour passes first.
  int rank(int u, int v) const {
    const auto [low, high] = std::minmax(rank_[u], rank_[v]);
    return high == low + 1 ? low : high;
  }
  std::vector<int> order() const;

 private:
  void rank_ports();

  Links links_;
  std::vector<int> rank_;
  Cost cost_ = 0;
};

}  // namespace tspcp
