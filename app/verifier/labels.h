// The labels of one length, grouped by their sets of nodes.
// Costs, prices and wastes are plain 64-bit numbers. Any n costs of an instance add up to about kMaxTotal at
// most. The gap is checked to be below kInfinity, no price or toll is kept above the gap plus 1, and a label
// is dropped as soon as a waste passes the gap.
#pragma once

#include "app/verifier/rules.h"

namespace tspcp::verifier {

struct Label {
  int last, next = -1;  // The latter is another label of its set.
  Cost cost = 0;
  Time start = 0;  // at the last node, as its side sees it
  std::array<std::int64_t, 2> waste = {};
  std::uint64_t let_off = 0;  // the tolls that it has been let off

  std::int64_t rank() const { return waste[0] + waste[1]; }
  auto key() const { return std::tuple(last, cost, start, rank()); }
};

// What the join needs to know of a label of the first sweep.
struct Stub {
  std::uint64_t hash;
  std::int64_t cost, start, last;
};

inline std::uint64_t hash_of(std::span<const Bits::Word> set) {
  const auto stir = [](std::uint64_t bits) { return (bits ^ bits >> 31) * 0xbf58476d1ce4e5b9U; };
  std::uint64_t hash = 0;
  for (const Bits::Word word : set) hash = stir(stir(stir(hash + word)));
  return hash;
}

struct LabelLayer {
  std::size_t width;      // the words of one set
  List<Bits::Word> sets;  // one after the other
  List<int> first_label;  // by set
  List<Label> labels;
  List<int> slots;  // a hash table of the sets, at most half full; -1 marks a free slot

  std::span<const Bits::Word> set(int group) const { return {&sets[group * width], width}; }
  int& slot_for(std::span<const Bits::Word> nodes) {
    for (std::uint64_t at = hash_of(nodes) >> 32;; ++at) {
      int& slot = slots[at & (slots.size() - 1)];
      if (slot == -1 || std::ranges::equal(nodes, set(slot))) return slot;
    }
  }
  void add(const Bits& nodes, Label label) {
    if (2 * first_label.size() >= slots.size()) {
      slots.assign(std::max<std::size_t>(16, 2 * slots.size()), -1);
      for (int group = 0; group < std::ssize(first_label); ++group) slot_for(set(group)) = group;
    }
    int& slot = slot_for(nodes.words);
    if (slot == -1) {
      slot = static_cast<int>(first_label.size());
      first_label.push_back(-1);
      sets.insert(sets.end(), nodes.words.begin(), nodes.words.end());
    }
    label.next = std::exchange(first_label[slot], static_cast<int>(labels.size()));
    labels.push_back(label);
  }
};

}  // namespace tspcp::verifier
