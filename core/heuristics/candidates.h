// The few edges at each port that local search tries to bring into the tour.
#pragma once

#include <span>
#include <vector>

#include "core/heuristics/port_costs.h"
#include "core/problem/halt.h"

namespace tspcp {

// The lower the rank, the likelier the arc is to be in a good tour.
struct RankedArc {
  Arc arc;
  double rank;
};

// The cheapest arcs of each node, those that tie clusters together and the fixed edges, ranked by cost.
std::vector<RankedArc> nearby_arcs(const Circuit& circuit, int count, const Halt& halt = Halt::never());

// The arcs that tie clusters together, longest first: the cheapest in each quadrant around each node.
std::vector<RankedArc> bridging_arcs(const Circuit& circuit, const Halt& halt);

// Candidates and greedy_tour() need their arcs sorted by this. The two functions above return them sorted.
void sort_by_rank(std::vector<RankedArc>& arcs, const Halt& halt);

class Candidates {
 public:
  struct Entry {
    int port;
    Cost cost;
  };

  // Each port takes its `count` best of `arcs`, and a few of `extra`.
  Candidates(const PortCosts& costs, std::span<const RankedArc> arcs, int count,
             std::span<const RankedArc> extra = {}, const Halt& halt = Halt::never());

  // Cheapest first.
  std::span<const Entry> operator[](int port) const {
    return {&entries_[std::size_t{1} * port * width_], sizes_[port]};
  }
  // Stands in for the least cost of any edge at the port.
  Cost least_cost(int port) const { return entries_[std::size_t{1} * port * width_].cost; }

 private:
  int width_;
  std::vector<Entry> entries_;
  std::vector<std::size_t> sizes_;
};

// The greedy tour of the ports: takes the arcs by rank where they fit, then chains the pieces by
// nearest ends.
std::vector<int> greedy_tour(const PortCosts& costs, std::span<const RankedArc> arcs,
                             const Halt& halt = Halt::never());

}  // namespace tspcp
