// Runs the propagators of one model to their common fixpoint.
#pragma once

#include <memory>
#include <vector>

#include "core/engine/known_tour.h"
#include "core/engine/propagator.h"
#include "core/problem/result.h"

namespace tspcp {

class Engine {
 public:
  explicit Engine(Model& model) : model_(model) {}

  // Of the propagators that are awake, the one added first runs first: add the cheap ones first.
  template <class Kind, class... Arguments>
  Kind& add(Arguments&&... arguments) {
    auto propagator = std::make_unique<Kind>(model_, std::forward<Arguments>(arguments)...);
    Kind& added = *propagator;
    slots_.push_back({std::move(propagator), {std::string(added.name())}});
    return added;
  }

  // From now on, throws std::logic_error if this tour is cut off while its value is still within the cutoff.
  void watch(const Tour& tour) { known_ = std::make_unique<KnownTour>(model_, tour); }

  // False if no tour is left. After a halt it returns true short of the fixpoint.
  [[nodiscard]] bool propagate();

  void wake(const Propagator& propagator) {
    for (Slot& slot : slots_) slot.awake |= slot.propagator.get() == &propagator;
  }

  std::vector<PropagatorStats> stats() const;

 private:
  struct Slot {
    std::unique_ptr<Propagator> propagator;
    PropagatorStats stats;
    bool awake = true;
  };

  void wake(Events events, const Slot* cause);
  Events cutoff_event();
  bool run(Slot& slot);

  Model& model_;
  std::vector<Slot> slots_;
  std::unique_ptr<KnownTour> known_;
  Cost seen_cutoff_ = kInfinity;  // trailed
};

}  // namespace tspcp
