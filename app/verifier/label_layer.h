// The labels of one length, grouped by their sets of nodes.
#pragma once

#include "app/verifier/tolls.h"

namespace tspcp::verifier {

struct Label {
  Cost cost = 0;   // It fits, since an instance promises that any n costs add up to about kMaxTotal at most.
  Time start = 0;  // at the last node, as its side sees it
  Waste waste = {};
  std::uint64_t let_off = 0;  // the tolls that it has been let off
  int last = 0;
  int next = -1;  // another label of its group
};

// The hash of a set is the exclusive or of this over its nodes. The constants are those of SplitMix64.
inline std::uint64_t node_hash(int node) {
  std::uint64_t bits = (node + 1) * 0x9e3779b97f4a7c15U;
  bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9U;
  bits = (bits ^ bits >> 27) * 0x94d049bb133111ebU;
  return bits ^ bits >> 31;
}

struct LabelLayer {
  struct Group {
    std::uint64_t hash;
    int first_label = -1;
  };

  List<Group> groups;
  List<Bits::Word> sets;  // the words of each group's set, one set after the other
  List<Label> labels;
  List<int> slots;  // a hash table of the groups, at most half full; -1 marks a free slot

  // The group of exactly this set, which is added if it is new.
  Group& group_of(const List<Bits::Word>& set, std::uint64_t hash) {
    if (2 * groups.size() >= slots.size()) {
      slots.assign(std::max<std::size_t>(16, 2 * slots.size()), -1);
      for (int group = 0; group < std::ssize(groups); ++group) {
        slot_for(groups[group].hash, [](int) { return false; }) = group;
      }
    }
    int& slot = slot_for(hash, [&](int group) {
      return groups[group].hash == hash && std::equal(set.begin(), set.end(), &sets[group * set.size()]);
    });
    if (slot == -1) {
      slot = static_cast<int>(groups.size());
      groups.push_back({hash});
      sets.insert(sets.end(), set.begin(), set.end());
    }
    return groups[slot];
  }

  void add(Group& group, Label label) {
    label.next = group.first_label;
    group.first_label = static_cast<int>(labels.size());
    labels.push_back(label);
  }

 private:
  template <class Test>
  int& slot_for(std::uint64_t hash, const Test& is_wanted) {
    for (std::uint64_t at = hash;; ++at) {
      int& slot = slots[at & (slots.size() - 1)];
      if (slot == -1 || is_wanted(slot)) return slot;
    }
  }
};

}  // namespace tspcp::verifier
