// A value that a propagator keeps for each depth, so that a node starts from what its parent left and not
// from what another branch did. It is a hint only: past a depth limit the deepest one is shared.
#pragma once

#include <vector>

#include "core/engine/trail.h"

namespace tspcp {

template <class State>
class WarmStart {
 public:
  WarmStart(Trail& trail, State first) : trail_(trail) { kept_.push_back({std::move(first), 0}); }

  const State& load() const { return kept_[top_].state; }

  void save(const State& state) {
    if (kept_[top_].depth != trail_.depth() && top_ < kMostKept) trail_.set(top_, top_ + 1);
    if (top_ == static_cast<int>(kept_.size())) kept_.emplace_back();
    kept_[top_].state = state;
    kept_[top_].depth = trail_.depth();
  }

 private:
  // Caps the memory of a deep search. With far fewer, many nodes would start from another branch's state.
  static constexpr int kMostKept = 1000;
  struct Entry {
    State state;
    int depth = 0;
  };

  Trail& trail_;
  std::vector<Entry> kept_;
  int top_ = 0;  // trailed
};

}  // namespace tspcp
