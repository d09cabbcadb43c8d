// The tolls by which a label pays for the slack that it leaves in the crossings.
#pragma once

#include "app/verifier/rows.h"

namespace tspcp::verifier {

// Prices, tolls and wastes are plain 64-bit numbers. step_labels() checks that the gap is below kInfinity, no
// price or toll is kept above the gap plus 1, and a label is dropped as soon as a waste passes the gap.
using Waste = std::array<std::int64_t, 2>;  // in the forward and the backward way

// It is charged on an arc from one of the tails to one of the heads, if its test holds there.
struct Toll {
  enum Test { kTailComesAfter, kHeadComesBefore, kOnStretch, kOnNoStretch };

  Bits tails, heads;
  Test test;
  Waste amount;
  List<int> pairs;
  std::uint64_t let_off = 0;  // one bit of its own, if each walk is let off the first time

  // `before` has the nodes of a tour up to the arc's tail.
  bool is_due(const Bits& before) const;
};

List<Toll> find_tolls(const State& state, const Prices& prices, std::int64_t gap);

}  // namespace tspcp::verifier
