// Lets a label pay for the slack that it leaves in the cuts of a linear program.
//
// A tour costs the program's bound, plus its reduced costs, plus each cut's dual times its slack. A sum of
// reduced costs misses the last part, which soon outweighs the gap. But most cuts demand one crossing of some
// boundary, and the set of visited nodes tells whether a crossing is that one or a further one. A further one
// pays the dual as a *toll*.
//
// There can be two ways to say which crossing is free: the last exit from a set of nodes, or the first entry.
// Both charge a whole tour the same, but the first charges sooner going forwards, and the second going
// backwards. For a walk from one end, the way that charges sooner is *eager*, and the other *lazy*. A toll
// has an amount for each way.
#pragma once

#include <array>
#include <vector>

#include "core/graph/bits.h"
#include "core/problem/types.h"

namespace tspcp {

struct Toll {
  // It lies on the arcs from `tails` to `heads`.
  std::vector<Word> tails;
  std::vector<Word> heads;
  // It *matches* if those nodes of `watched` that come before the arc's head are exactly `pattern`. It is due
  // on a match if `due_on_match`, and otherwise on a mismatch.
  std::vector<Word> watched;
  std::vector<Word> pattern;
  bool due_on_match = false;
  std::array<Cost, 2> amounts{};  // in the way that charges sooner going backwards, and going forwards
  // A cut may demand a second crossing, with no way to tell which one that is. Each label then holds a
  // *waiver*, which lets it off this toll the first time.
  bool waived_once = false;
};

}  // namespace tspcp
