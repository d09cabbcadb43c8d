// Keeps the precedence bits in step with the arcs, the positions and the windows: constraints (7),
// (8), (10), (12) and (13) of Ducomman, Cambazard and Penz (2016).
//
// The paper's (12) assumes the triangle inequality. Here "i before j" is tested with the shortest
// time from i to j over live arcs, which is recomputed at the root as arcs go. At the root, i also
// cannot precede j if some third node then fits nowhere. O(n^2), and O(n^3) at the root.
#pragma once

#include <vector>

#include "core/engine/propagator.h"

namespace tspcp {

class Order : public Propagator {
 public:
  explicit Order(Model& model);
  bool propagate() override;

 private:
  bool order_by_fixed_arcs();
  bool order_by_windows();
  bool channel_positions();
  void measure_least_times();
  Time start_after(int from, Time start, int to) const;
  int node_without_room(int first, int second);
  ConstBits unordered_with(int node, Bits set) const;

  bool posted_ = false;
  std::size_t arcs_when_measured_ = 0;
  BitMatrix scratch_;
  std::vector<int> first_;
  std::vector<int> last_;
  std::vector<int> by_closing_;
  std::vector<Time> farthest_;  // by node: its largest least time to one that it can reach
};

}  // namespace tspcp
