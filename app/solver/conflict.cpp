#include "app/solver/conflict.h"

#include <numeric>

namespace tspcp {

Conflict find_conflict(const Instance& instance, const Settings&, const Hooks&) {
  Conflict conflict{std::vector<int>(instance.size()), "no order of these stops obeys all the rules"};
  std::iota(conflict.nodes.begin(), conflict.nodes.end(), 0);
  return conflict;
}

}  // namespace tspcp
