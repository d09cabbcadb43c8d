// The strongly connected components of a directed graph (Tarjan, 1972), in linear time and without
// recursion or allocation.
//
// Components are numbered from 0 in topological order: no arc leads to a lower number.
#pragma once

#include <span>
#include <vector>

#include "core/graph/digraph.h"

namespace tspcp {

class StrongComponents {
 public:
  explicit StrongComponents(int most_nodes);

  // Returns count().
  int find(const Digraph& graph);

  int count() const { return count_; }
  int component(int node) const { return count_ - 1 - closed_as_[node]; }
  std::span<const int> members(int component) const {
    const int closed = count_ - 1 - component;
    return {members_.data() + first_member_[closed], members_.data() + first_member_[closed + 1]};
  }

 private:
  struct Frame {
    int node;
    int arcs_tried;
    int lowest;  // the lowest mark that its subtree has an arc to
  };

  void enter(int node);
  void close_component(int root);

  int count_ = 0;
  std::vector<Frame> path_;
  std::vector<int> waiting_;    // visited, and in no component yet
  std::vector<int> mark_;       // a waiting node's place in `waiting_`
  std::vector<int> closed_as_;  // the search closes the last component first
  std::vector<int> members_;
  std::vector<int> first_member_;
};

}  // namespace tspcp
