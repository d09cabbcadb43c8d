// Looks for a feasible tour under tight windows (after da Silva and Urrutia, 2010): moves short
// segments while that lowers the time warp, and shakes the order, ever harder, when it does not.
#pragma once

#include "core/graph/random.h"
#include "core/heuristics/sequence.h"
#include "core/problem/halt.h"

namespace tspcp {

// True once the sequence has no time warp. Gives up after trying about `effort` moves.
bool repair(const Circuit& circuit, Sequence& sequence, std::int64_t effort, Random& random,
            const Halt& halt);

}  // namespace tspcp
