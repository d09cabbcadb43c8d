// A set of well-mixed 64-bit hashes, by open addressing. It is for loops in which std::unordered_set would
// spend its time allocating.
#pragma once

#include <bit>
#include <cstdint>
#include <utility>
#include <vector>

namespace tspcp {

class HashSet {
 public:
  explicit HashSet(std::size_t expected = 32) : slots_(std::bit_ceil(2 * expected + 2), kFree) {}

  bool contains(std::uint64_t hash) const { return slots_[slot_for(marked(hash))] != kFree; }
  // False if it was there already.
  bool insert(std::uint64_t hash) {
    if (std::exchange(slots_[slot_for(marked(hash))], marked(hash)) != kFree) return false;
    if (2 * ++size_ > slots_.size()) grow();
    return true;
  }

 private:
  static constexpr std::uint64_t kFree = 0;

  // The top bit is given up, to tell every hash from a free slot.
  static std::uint64_t marked(std::uint64_t hash) { return hash | std::uint64_t{1} << 63; }
  std::size_t slot_for(std::uint64_t hash) const {
    const std::size_t mask = slots_.size() - 1;
    std::size_t slot = hash & mask;
    while (slots_[slot] != kFree && slots_[slot] != hash) slot = (slot + 1) & mask;
    return slot;
  }
  void grow() {
    for (const std::uint64_t hash : std::exchange(slots_, std::vector(4 * slots_.size(), kFree))) {
      if (hash != kFree) slots_[slot_for(hash)] = hash;
    }
  }

  std::vector<std::uint64_t> slots_;
  std::size_t size_ = 0;
};

}  // namespace tspcp
