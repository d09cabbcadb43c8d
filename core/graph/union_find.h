// Disjoint sets, with path halving.
#pragma once

#include <numeric>
#include <vector>

namespace tspcp {

class UnionFind {
 public:
  explicit UnionFind(int size = 0) { reset(size); }

  void reset(int size) {
    parent_.resize(size);
    std::iota(parent_.begin(), parent_.end(), 0);
  }
  int find(int item) {
    while (parent_[item] != item) item = parent_[item] = parent_[parent_[item]];
    return item;
  }
  // The set of `a` joins that of `b` and takes its name. False if they are one already.
  bool unite(int a, int b) {
    a = find(a);
    b = find(b);
    parent_[a] = b;
    return a != b;
  }

 private:
  std::vector<int> parent_;
};

}  // namespace tspcp
