// Remembers old values, so that a backtrack can put them back.
#pragma once

#include <cassert>
#include <cstring>
#include <vector>

namespace tspcp {

class Trail {
 public:
  int depth() const { return static_cast<int>(marks_.size()); }

  // `slot` must stay where it is for as long as the trail lives.
  template <class T>
  void set(T& slot, T value) {
    static_assert(sizeof(T) == 4 || sizeof(T) == 8);
    if (!marks_.empty()) {
      Entry& entry = entries_.emplace_back(Entry{&slot, {}, sizeof(T) == 8});
      std::memcpy(entry.old, &slot, sizeof(T));
    }
    slot = value;
  }

  void push() { marks_.push_back(entries_.size()); }

  void pop() {
    assert(depth() > 0);
    for (; entries_.size() > marks_.back(); entries_.pop_back()) {
      const Entry& entry = entries_.back();
      if (entry.wide) {
        std::memcpy(entry.slot, entry.old, 8);
      } else {
        std::memcpy(entry.slot, entry.old, 4);
      }
    }
    marks_.pop_back();
  }

 private:
  struct Entry {
    void* slot;
    char old[8];
    bool wide;
  };

  std::vector<Entry> entries_;
  std::vector<std::size_t> marks_;
};

}  // namespace tspcp
