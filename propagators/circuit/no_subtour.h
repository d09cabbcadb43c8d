// A chain of fixed arcs may not close on itself before it holds every node (Caseau and Laburthe, 1997).
//
// Each end of a chain knows the other end, so a fixed arc joins two chains in constant time; the
// arc that would close the new chain is then looked up and removed.
#pragma once

#include <vector>

#include "core/engine/propagator.h"

namespace tspcp {

class NoSubtour : public Propagator {
 public:
  explicit NoSubtour(Model& model);
  bool propagate() override;

 private:
  std::vector<int> far_end_;  // by port; trailed
  int seen_fixed_ = 0;        // trailed
};

}  // namespace tspcp
