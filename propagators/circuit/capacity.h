// An arc goes if the cargo that must then be on board passes the capacity.
//
// Cargo is on board along an arc if it is loaded at the tail or before either end, and unloaded at the head
// or after either end. Once the order is complete, that is the whole load. O(m c / 64 + n c) for c pieces of
// cargo.
#pragma once

#include "core/engine/propagator.h"

namespace tspcp {

class Capacity : public Propagator {
 public:
  // The circuit's loads bind.
  explicit Capacity(Model& model);
  bool propagate() override;

 private:
  void read_order();
  Amount least_load(Arc arc);

  const Loads& loads_;
  // By node, the cargo that is loaded before it, loaded at it, unloaded at it, and unloaded after it.
  BitMatrix loaded_before_;
  BitMatrix loaded_at_;
  BitMatrix unloaded_at_;
  BitMatrix unloaded_after_;
  std::vector<Amount> on_leaving_;  // by node: the cargo that is on board whichever node comes next
};

}  // namespace tspcp
