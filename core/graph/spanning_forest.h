// Minimum spanning forests by Borůvka's algorithm. It needs neither a sort nor a heap, and so costs
// the same however the weights have moved since the last call: a few passes over a shrinking list.
#pragma once

#include <span>
#include <vector>

#include "core/problem/types.h"

namespace tspcp {

class SpanningForest {
 public:
  struct Edge {
    int a;
    int b;
    Cost weight;  // below kInfinity
    int id;
  };

  // Appends the ids of the forest's edges to `chosen`, and scrambles `edges`, which has no loops.
  // True if the forest is one tree.
  bool find(int vertices, std::span<Edge> edges, std::vector<int>& chosen);

 private:
  int merge(int vertices, std::span<const Edge> edges, std::vector<int>& chosen);

  std::vector<Cost> least_;
  std::vector<int> lightest_;
  std::vector<int> parent_;
  std::vector<int> group_of_;
};

}  // namespace tspcp
