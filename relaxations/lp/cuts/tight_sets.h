// Sets of vertices whose subtour constraint is tight or nearly so: the raw material of combs.
#pragma once

#include <span>
#include <vector>

#include "relaxations/lp/cuts/support_graph.h"

namespace tspcp {

struct TightSets {
  struct Set {
    int first;  // in `vertices`; the sets grown from one seed share their beginning
    int size;
    double slack;  // size - 1 - the weight inside
  };
  std::vector<Set> sets;
  std::vector<int> vertices;

  std::span<const int> members(const Set& set) const {
    return std::span(vertices).subspan(set.first, set.size);
  }
};

// Grows a set from each vertex, always by the neighbour most attached to it, and adds the sets of
// the cuts that the linear program holds. Each set has three vertices or more, and is listed once.
TightSets find_tight_sets(const SupportGraph& graph, std::span<const SharedCut> held, std::uint64_t seed);

}  // namespace tspcp
