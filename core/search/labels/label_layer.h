// The labels of one length in the labelling search, grouped by the set of nodes that they have visited. Each
// set is stored once, in as many words as it takes.
//
// A layer is cut into *shards* by the hash of those sets. A shard is small enough to be grouped within the
// processor's cache, and threads take a shard each.
#pragma once

#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

#include "core/graph/bits.h"
#include "core/graph/random.h"
#include "core/problem/types.h"

namespace tspcp {

// The hash of a set is the exclusive or of those of its nodes.
inline std::uint64_t node_hash(int node) { return scramble(node); }

// `State` is that of a form of the resource (core/problem/schedule/resource.h).
template <class State>
struct Label : State {
  // The prices, tolls and surcharges of its arcs so far, in the two ways of charging tolls (tolls.h). The
  // eager sum starts from the completion's constant, so it is a lower bound on any tour that begins like
  // this.
  Cost eager;
  Cost lazy;
  Word used_waivers;  // a bit for each toll that has let it off once already
  int node;
  int parent;  // its number in the layer before
};

// A label that waits for its place in the next layer.
template <class State>
struct NewLabel {
  Label<State> label;
  Cost rank;           // the lower, the sooner it is kept
  std::uint64_t hash;  // of its set
  const Word* passed;  // its set without its own node
  Time safe_until;     // see LabelShard
};

template <class State>
using NewLabels = std::vector<NewLabel<State>>;

template <class State>
class LabelShard {
 public:
  LabelShard() = default;
  // Labels with the same set and node follow each other in their list.
  LabelShard(std::span<const NewLabels<State>> lists, int words);

  int groups() const { return static_cast<int>(hashes.size()); }
  ConstBits visited(int group) const { return sets_[group]; }

  std::vector<std::uint64_t> hashes;  // by group
  std::vector<Time> safe_until;       // by group: up to then, no deadline of an unvisited node is in danger
  std::vector<int> first;  // the labels of a group are those from first[group] up to first[group + 1]
  std::vector<Label<State>> labels;  // within a group, those of one node follow each other
  int offset = 0;                    // the number of its first label in the layer

 private:
  BitMatrix sets_;
};

template <class State>
using LabelLayer = std::vector<LabelShard<State>>;

template <class State>
std::size_t count_labels(const LabelLayer<State>& layer) {
  return layer.back().offset + layer.back().labels.size();
}

// The most threads that so many labels are worth.
inline int threads_for(std::size_t labels) {
  constexpr std::size_t kFewestLabelsPerThread = 2000;
  return std::max(static_cast<int>(labels / kFewestLabelsPerThread), 1);
}

template <class State>
LabelShard<State>::LabelShard(std::span<const NewLabels<State>> lists, int words) : sets_(0, 64 * words) {
  std::size_t count = 0;
  for (const NewLabels<State>& list : lists) count += list.size();
  std::vector<int> table(std::bit_ceil(2 * count + 1), -1);  // open addressing
  std::vector<int> groups;
  groups.reserve(count);
  std::vector<Word> set(words);
  for (const NewLabels<State>& list : lists) {
    for (const NewLabel<State>& entry : list) {
      std::copy_n(entry.passed, words, set.begin());
      set_bit(set, entry.label.node);
      std::size_t slot = entry.hash & (table.size() - 1);
      while (table[slot] >= 0 && (hashes[table[slot]] != entry.hash || !is_subset(set, sets_[table[slot]])))
        slot = (slot + 1) & (table.size() - 1);
      if (table[slot] < 0) {
        table[slot] = static_cast<int>(hashes.size());
        hashes.push_back(entry.hash);
        safe_until.push_back(entry.safe_until);
        first.push_back(0);
        sets_.add_row(set);
      }
      safe_until[table[slot]] = std::max(safe_until[table[slot]], entry.safe_until);
      groups.push_back(table[slot]);
      ++first[table[slot]];
    }
  }
  first.push_back(0);
  std::partial_sum(first.begin(), first.end(), first.begin());
  labels.resize(count);
  for (std::size_t list = lists.size(); list-- > 0;) {
    for (std::size_t k = lists[list].size(); k-- > 0;)
      labels[--first[groups[--count]]] = lists[list][k].label;
  }
}

}  // namespace tspcp
