// maxCost (Fages, Lorca and Rousseau, 2016): enforce the dearest open arc.
#pragma once

#include "core/search/tree/branching.h"

namespace tspcp {

class MaxCostBranching : public Branching {
 public:
  using Branching::Branching;

 private:
  Split decide() override {
    int dearest = kNoArc;
    for (const int arc : arcs_.live()) {
      if (!arcs_.is_open(arc) || !in_focus(arc)) continue;
      if (dearest == kNoArc || std::pair(arcs_.cost(arc), arc) > std::pair(arcs_.cost(dearest), dearest))
        dearest = arc;
    }
    return enforce_first(dearest);
  }
};

}  // namespace tspcp
