// A min-heap of nodes whose keys can change, for Prim's and Dijkstra's algorithms.
#pragma once

#include <vector>

namespace tspcp {

template <class Key>
class NodeHeap {
 public:
  explicit NodeHeap(int nodes = 0) : place_(nodes, kAbsent) { entries_.reserve(nodes); }

  bool empty() const { return entries_.empty(); }
  Key top_key() const { return entries_[0].key; }

  void clear() {
    for (const Entry& entry : entries_) place_[entry.node] = kAbsent;
    entries_.clear();
  }

  // Inserts the node, or lowers its key.
  void push(int node, Key key) {
    int hole = place_[node];
    if (hole == kAbsent) {
      hole = static_cast<int>(entries_.size());
      entries_.emplace_back();
    }
    sift_up(hole, {key, node});
  }

  int pop() {
    const int top = entries_[0].node;
    const Entry last = entries_.back();
    entries_.pop_back();
    place_[top] = kAbsent;
    const int size = static_cast<int>(entries_.size());
    if (size == 0) return top;
    int hole = 0;
    for (int child = 1; child < size; child = 2 * hole + 1) {
      child += child + 1 < size && entries_[child + 1].key < entries_[child].key;
      put(hole, entries_[child]);
      hole = child;
    }
    sift_up(hole, last);
    return top;
  }

 private:
  struct Entry {
    Key key{};
    int node = 0;
  };
  static constexpr int kAbsent = -1;

  void put(int place, Entry entry) {
    entries_[place] = entry;
    place_[entry.node] = place;
  }
  void sift_up(int hole, Entry entry) {
    for (; hole > 0 && entry.key < entries_[(hole - 1) / 2].key; hole = (hole - 1) / 2)
      put(hole, entries_[(hole - 1) / 2]);
    put(hole, entry);
  }

  std::vector<Entry> entries_;
  std::vector<int> place_;
};

}  // namespace tspcp
