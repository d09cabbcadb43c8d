// Bounds on the position of each node (Fages and Lorca, 2012, section 3.1).
//
// A breadth-first search from the depot gives the first position that a node can have, and one from
// the sink the last. The positions all differ, which is kept bound consistent by Hall intervals. An
// arc goes when its head cannot come one place after its tail. Each round is near-linear in the
// live arcs. Directed models only.
#pragma once

#include <span>
#include <vector>

#include "core/engine/propagator.h"
#include "core/graph/union_find.h"

namespace tspcp {

class PositionBounds : public Propagator {
 public:
  explicit PositionBounds(Model& model);
  bool propagate() override;

 private:
  // These only raise lower bounds. Counting the positions from the sink turns the upper bounds
  // into lower bounds too.
  bool sweep(bool from_sink);
  bool search_breadth_first();
  void follow_successors();
  bool skip_hall_intervals();
  std::span<const Link> onward(int node) const;
  void file_under(int position, int node);

  bool from_sink_ = false;
  std::vector<int> low_;
  std::vector<int> high_;
  std::vector<int> order_;  // the nodes, as the last step listed them

  // One linked list of nodes for each position.
  std::vector<int> first_filed_;
  std::vector<int> next_filed_;

  // From a position to the first one, there or later, that is not taken, or in no Hall interval.
  UnionFind next_free_;
  UnionFind next_outside_hall_;
  std::vector<int> taken_from_;  // where the run of taken positions just before a free one begins
};

}  // namespace tspcp
