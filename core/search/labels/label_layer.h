// The labels of one length in the labelling search, grouped by the set of nodes that they have visited. Each
// set is stored once, in as many words as it takes.
//
// A layer is cut into *shards* by the hash of those sets. A shard is small enough to be grouped within the
// processor's cache, and threads take a shard each.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/graph/bits.h"
#include "core/graph/random.h"
#include "core/problem/types.h"

namespace tspcp {

// The hash of a set is the exclusive or of those of its nodes.
inline std::uint64_t node_hash(int node) { return scramble(node); }

struct PathLabel {
  Time time;
  Cost cost;
  // For the goals that need more than time and cost; see label_goals.h.
  Time mark;
  Cost slope;
  // The prices and tolls of its arcs, in the way of charging (tolls.h) that is sooner for its direction, and
  // in the other. The first starts from the completion's constant.
  Cost soon;
  Cost late;
  Word used_waivers;
  int node;
  int parent;  // its number in the layer before
};

// A label that waits for its place in the next layer.
struct NewLabel {
  PathLabel label;
  Cost rank;           // the lower, the sooner it is kept
  std::uint64_t hash;  // of its set
  const Word* passed;  // its set without its own node
  Time safe_until;     // see LabelShard
};

class LabelShard {
 public:
  LabelShard() = default;
  // Labels with the same set and node follow each other in their list.
  LabelShard(std::span<const std::span<const NewLabel>> lists, int words);

  int groups() const { return static_cast<int>(hashes.size()); }
  ConstBits visited(int group) const { return sets_[group]; }

  std::vector<std::uint64_t> hashes;  // by group
  std::vector<Time> safe_until;       // by group: up to then, no deadline of an unvisited node is in danger
  std::vector<int> first;         // the labels of a group are those from first[group] up to first[group + 1]
  std::vector<PathLabel> labels;  // within a group, those of one node follow each other
  int offset = 0;                 // the number of its first label in the layer

 private:
  BitMatrix sets_;
};

using LabelLayer = std::vector<LabelShard>;

}  // namespace tspcp
