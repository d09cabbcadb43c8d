// Each node is entered once and left once.
//
// A port that has all its fixed arcs loses the others, and one that has no arc to spare fixes those
// that are left. Constant time for each change.
#pragma once

#include "core/engine/propagator.h"

namespace tspcp {

class Degree : public Propagator {
 public:
  explicit Degree(Model& model) : Propagator(model, "degree", kArcsChanged) {}
  bool propagate() override;

 private:
  bool settle(int port);

  // How much of ArcDomains::removed() and fixed() has been read; trailed.
  int seen_removed_ = -1;
  int seen_fixed_ = 0;
};

}  // namespace tspcp
