// One thread's part of a search for cuts that starts from each node in turn.
#pragma once

#include <vector>

#include "core/graph/random.h"

namespace tspcp {

struct alignas(128) Slice {  // so that no two share a line of the cache
  int index = 0;
  int count = 1;
  Random random = Random();
  double ticks = 0;  // so far, which kProgramTicks turns into work

  // Its share of the nodes between the depot and the sink, shuffled.
  std::vector<int> nodes(int sink) {
    std::vector<int> own;
    for (int node = 1 + index; node < sink; node += count) own.push_back(node);
    random.shuffle(own);
    return own;
  }
  // Its share of a limit that holds for all slices together.
  std::size_t share_of(int limit) const { return (limit + count - 1) / count; }
};

}  // namespace tspcp
