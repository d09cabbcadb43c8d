// Cuts that rest on parity.
#pragma once

#include <vector>

#include "relaxations/layered/cuts/support.h"

namespace tspcp::layered {

// Blossoms (Edmonds, 1965). A tour crosses the boundary of a *handle* an even number of times, and joins two
// clusters at most once. So if it uses an odd number of *teeth*, which are pairs of clusters across the
// boundary, it crosses once more. That holds whichever clusters it skips. The handles come from a cut tree,
// as in Letchford, Reinelt and Theis (2004). The support is on the level of clusters.
std::vector<Row> blossom_rows(const Support& support, double& ticks);

}  // namespace tspcp::layered
