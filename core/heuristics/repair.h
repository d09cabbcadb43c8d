// Looks for a feasible tour under tight windows (after da Silva and Urrutia, 2010): moves short
// segments while that lowers the lateness, and shakes the order, ever harder, when it does not.
#pragma once

#include "core/graph/random.h"
#include "core/heuristics/sequence.h"
#include "core/problem/stop.h"

namespace tspcp {

// True once the sequence has no lateness. Gives up after trying about `effort` moves.
bool repair(const Circuit& circuit, Sequence& sequence, std::int64_t effort, Random& random,
            const Stop& stop);

}  // namespace tspcp
