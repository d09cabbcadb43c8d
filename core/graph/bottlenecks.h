// The heaviest edge on the path between two vertices of a tree, in O(log n).
//
// It is the edge that first put them in one component when the tree is built lightest first, so a
// union-find forest without path compression remembers it.
#pragma once

#include <limits>
#include <utility>
#include <vector>

namespace tspcp {

class Bottlenecks {
 public:
  void reset(int vertices) {
    merges_.assign(vertices, {});
    added_ = 0;
  }

  // The tree's edges, lightest first.
  void add(int a, int b) {
    a = root(a);
    b = root(b);
    if (merges_[a].size > merges_[b].size) std::swap(a, b);
    merges_[a].parent = b;
    merges_[a].when = added_++;
    merges_[b].size += merges_[a].size;
  }

  // The edge's place in that order. The vertices are different and connected.
  int between(int a, int b) const {
    int when = 0;
    while (a != b) {
      if (merges_[a].when > merges_[b].when) std::swap(a, b);
      when = merges_[a].when;
      a = merges_[a].parent;
    }
    return when;
  }

 private:
  struct Merge {
    int parent = -1;
    int when = std::numeric_limits<int>::max();
    int size = 1;
  };

  int root(int vertex) const {
    while (merges_[vertex].parent >= 0) vertex = merges_[vertex].parent;
    return vertex;
  }

  std::vector<Merge> merges_;
  int added_ = 0;
};

}  // namespace tspcp
