#include "core/engine/engine.h"

#include <chrono>
#include <stdexcept>

namespace tspcp {
namespace {

// Propagators that tighten each other's time bounds can creep towards a far horizon in tiny steps. So after
// this many calls in a row that change only times, those changes wake nobody. A much lower limit would cut
// ordinary propagation short, and a higher one wastes calls on the creeping.
constexpr int kMostRoundsOnTimesAlone = 64;

}  // namespace

void Engine::wake(Events events, const Slot* cause) {
  for (Slot& slot : slots_) slot.awake |= &slot != cause && (slot.propagator->wakes_on() & events) != 0;
}

Events Engine::cutoff_event() {
  const Cost cutoff = model_.cutoff();
  if (cutoff == seen_cutoff_) return 0;
  model_.trail().set(seen_cutoff_, cutoff);
  return kCutoffChanged;
}

bool Engine::run(Slot& slot) {
  const bool held_known_tour = known_ && known_->is_possible();
  const std::int64_t changes = model_.changes();
  const auto started = std::chrono::steady_clock::now();
  const bool alive = slot.propagator->propagate();
  slot.stats.seconds += std::chrono::duration<double>(std::chrono::steady_clock::now() - started).count();
  ++slot.stats.calls;
  slot.stats.removals += model_.changes() - changes;
  slot.stats.fails += alive ? 0 : 1;
  if (held_known_tour && !(alive && known_->is_possible()) && known_->is_wanted()) {
    throw std::logic_error("the propagator " + slot.stats.name + " cut off the known tour");
  }
  return alive;
}

bool Engine::propagate() {
  if (known_ && model_.depth() == 0 && !known_->is_possible() && known_->is_wanted())
    throw std::logic_error(
        "the known tour was cut off outside the propagators, by a sieve of arcs or by another model");
  wake(model_.take_events() | cutoff_event(), nullptr);
  int rounds_on_times = 0;
  while (!model_.halted()) {
    const auto slot = std::ranges::find_if(slots_, &Slot::awake);
    if (slot == slots_.end()) break;
    slot->awake = false;
    if (!run(*slot)) {
      for (Slot& other : slots_) other.awake = false;
      return false;
    }
    slot->awake = slot->propagator->wants_more();
    const Events events = model_.take_events();
    if (events != 0) rounds_on_times = events == kTimesChanged ? rounds_on_times + 1 : 0;
    if (rounds_on_times <= kMostRoundsOnTimesAlone) wake(events, &*slot);
    wake(cutoff_event(), nullptr);
  }
  return model_.lower_bound() <= model_.cutoff();
}

std::vector<PropagatorStats> Engine::stats() const {
  std::vector<PropagatorStats> all;
  all.reserve(slots_.size());
  for (const Slot& slot : slots_) all.push_back(slot.stats);
  return all;
}

}  // namespace tspcp
