// Narrows the domains of a Model, by one line of reasoning.
#pragma once

#include <string_view>

#include "core/engine/model.h"

namespace tspcp {

// A propagator is built on its model at the root, before the first propagation. It may be called
// before cheaper propagators have reached their fixpoint, and must be sound on any domains.
class Propagator {
 public:
  Propagator(Model& model, std::string_view name, Events wakes_on)
      : model_(model), arcs_(model.arcs()), name_(name), wakes_on_(wakes_on) {}
  virtual ~Propagator() = default;

  // False if no tour is left. Its own changes do not wake it again.
  [[nodiscard]] virtual bool propagate() = 0;

  // Asked after each call: true to be called again once the cheaper propagators are done.
  virtual bool wants_more() const { return false; }

  std::string_view name() const { return name_; }
  Events wakes_on() const { return wakes_on_; }

 protected:
  Model& model_;
  const ArcDomains& arcs_;

 private:
  std::string_view name_;
  Events wakes_on_;
};

}  // namespace tspcp
