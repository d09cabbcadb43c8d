// The labels of one length in the labelling search, grouped by the set of nodes that they have visited.
// Each set is stored once, in as many words as it takes.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/graph/bits.h"
#include "core/problem/types.h"

namespace tspcp {

struct PathLabel {
  Time time;
  Cost cost;
  Cost price;  // see Completion
  Cost base;   // see Tolls
  Cost bound;  // on all tours that go on from it, in the unit of the prices
  int node;
  int parent;  // in the layer before
};

class LabelLayer {
 public:
  // The layer of the one label that has visited only its own node.
  LabelLayer(int nodes, const PathLabel& first);
  // The layer of `labels`, which extend those of `previous` by one node.
  LabelLayer(const LabelLayer& previous, const std::vector<PathLabel>& labels);

  int groups() const { return static_cast<int>(hashes_.size()); }
  ConstBits visited(int group) const { return sets_[group]; }
  // The labels of a group are numbered from first(group) up to first(group + 1).
  int first(int group) const { return first_[group]; }
  const std::vector<PathLabel>& labels() const { return labels_; }

 private:
  BitMatrix sets_;
  std::vector<std::uint64_t> hashes_;
  std::vector<int> first_;
  std::vector<int> group_of_;
  std::vector<PathLabel> labels_;
};

}  // namespace tspcp
