// The positions of neighbours differ by one, and no two nodes share a position: constraints (9) and
// (11) of Ducomman, Cambazard and Penz (2016), on whole domains.
//
// A pass shifts and merges one bitset for each arc: O(m n / 64).
#pragma once

#include <vector>

#include "core/engine/propagator.h"

namespace tspcp {

class PositionChannel : public Propagator {
 public:
  explicit PositionChannel(Model& model);
  bool propagate() override;

 private:
  bool follow_predecessors(int node);
  bool follow_successors(int node);
  bool keep_distinct();

  std::vector<int> by_position_;
  std::vector<int> first_;
  BitMatrix scratch_;
};

}  // namespace tspcp
