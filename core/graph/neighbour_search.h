// Finds the nodes that are cheap to reach from a node: in a k-d tree where the costs come from
// coordinates, so that large instances need no pass over all pairs, and along a row otherwise.
//
// Each node may carry a surcharge and belong to a group. The depot is never found.
#pragma once

#include <span>
#include <vector>

#include "core/problem/circuit.h"
#include "core/problem/halt.h"

namespace tspcp {

class NeighbourSearch {
 public:
  explicit NeighbourSearch(const Circuit& circuit, const Halt& halt = Halt::never());

  // About how many nodes one search looks at.
  int steps_per_search() const {
    return boxes_.empty() && !circuit_.instance().costs.is_sparse() ? circuit_.size() : 50;
  }

  // All nodes, with near ones next to each other, so that searches in this order find their data in the
  // cache.
  std::vector<int> nodes_by_place() const;

  // An arc's price is its cost times `factor`, plus the surcharge of its head.
  void set_prices(Cost factor, std::span<const Cost> surcharges);
  // Nodes of one group do not find each other. At first each node is alone.
  void set_groups(std::span<const int> groups);

  // Calls found(to, price) for each node whose price is below `limit`, which `found` may lower.
  template <class Found>
  void search(int from, const Cost& limit, Found found) const;

  // The `count` cheapest, cheapest first.
  std::vector<int> nearest(int from, int count) const;
  // The cheapest in each quadrant around the node; these tie clusters together. None without coordinates.
  std::vector<int> around(int from) const;

 private:
  struct Box {
    Point low;
    Point high;
    int first;
    int last;
    int second_child = 0;  // the first follows its parent; 0 in a leaf
    Cost least_surcharge = 0;
    int group = -1;  // if all its nodes share one
  };

  int build(int first, int last, Poll& poll);
  Cost least_price(int from, const Box& box) const;
  template <class Found, class Wanted>
  void descend(int from, int index, const Cost& limit, Found& found, Wanted wanted) const;
  template <class Found>
  void offer(int from, int to, Cost cost, const Cost& limit, Found& found) const {
    if (to == 0 || cost == kInfinity || groups_[to] == groups_[from]) return;
    if (const Cost price = cost * factor_ + surcharges_[to]; price < limit) found(to, price);
  }

  const Circuit& circuit_;
  bool spherical_ = false;
  std::vector<Point> points_;  // by node; on the unit sphere for latitudes and longitudes
  std::vector<int> nodes_;
  std::vector<Box> boxes_;
  Cost factor_ = 1;
  std::vector<Cost> surcharges_;
  std::vector<int> groups_;
};

template <class Found, class Wanted>
void NeighbourSearch::descend(int from, int index, const Cost& limit, Found& found, Wanted wanted) const {
  const Box& box = boxes_[index];
  if (box.group == groups_[from] || !wanted(box)) return;
  if (box.second_child == 0) {
    for (int k = box.first; k < box.last; ++k)
      offer(from, nodes_[k], circuit_.cost(from, nodes_[k]), limit, found);
    return;
  }
  std::pair near(least_price(from, boxes_[index + 1]), index + 1);
  std::pair far(least_price(from, boxes_[box.second_child]), box.second_child);
  if (far < near) std::swap(near, far);
  for (const auto& [price, child] : {near, far}) {
    if (price < limit) descend(from, child, limit, found, wanted);
  }
}

template <class Found>
void NeighbourSearch::search(int from, const Cost& limit, Found found) const {
  if (boxes_.empty() || from == 0) {
    circuit_.for_each_arc(from, [&](int to, Cost cost) { offer(from, to, cost, limit, found); });
  } else {
    descend(from, 0, limit, found, [](const Box&) { return true; });
  }
}

}  // namespace tspcp
