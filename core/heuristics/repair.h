// Looks for a feasible tour under tight windows (after da Silva and Urrutia, 2010): moves short
// segments while that lowers the time warp, and shakes the order, ever harder, when it does not.
#pragma once

#include "core/graph/random.h"
#include "core/heuristics/sequence.h"
#include "core/problem/halt.h"

namespace tspcp {

// True once the sequence has no time warp. Gives up after so many ticks of the sequence.
bool repair(const Circuit& circuit, Sequence& sequence, std::int64_t ticks, Random& random, const Halt& halt);

}  // namespace tspcp
