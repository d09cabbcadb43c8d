#include "core/problem/schedule/timeline.h"

namespace tspcp {

// A model may have moved the stop's earliest start on, but only the circuit's own windows say when the tour
// starts.
bool Timeline::frees_of_break(const Leg& leg) const {
  const auto [tail, head] = forward_ ? Arc{leg.from, leg.to} : Arc{leg.to, leg.from};
  return tail == 0 && circuit_->has_dummy() &&
         circuit_->first_start(head, circuit_->span(0).open) >= rest().window.close;
}

// At its target, the walk is a whole tour, which must then not owe the break at all.
Time Timeline::last_owing(int node) const {
  if (forward_ || node == target()) return free_from();
  return std::max(free_from(), -(rest().window.open + rest().duration));
}

Leg Timeline::with_break(Leg leg) const {
  const Time last_start = rest().window.close - circuit_->service(forward_ ? leg.from : leg.to);
  const Time ready = rest().window.open + rest().duration;
  leg.travel += rest().duration;
  leg.deadline = forward_ ? last_start : -ready;
  leg.ready = forward_ ? ready : -last_start;
  return leg;
}

Starts Timeline::first_starts() const {
  const Time first = opens(source());
  if (!circuit_->rest()) return {kInfinity, first};
  return {first < free_from() ? first : kInfinity, start_if_open(source(), free_from())};
}

// There are up to three ways on: rested already, still owing, and with the break on this leg. Those with the
// least time warp are kept.
WarpedStarts Timeline::advance_with_break(Timeline line, Starts starts, Leg leg) {
  WarpedStarts best{.time_warp = 4 * kInfinity};
  const auto consider = [&](Time from, const Leg& way, Time Starts::*kind) {
    if (from == kInfinity) return;
    const Time arrival = way.arrival(std::min(from, way.deadline));
    const Time served = line.start(way.to, std::min(arrival, line.closes(way.to)));
    const Time counted = kind == &Starts::owing ? std::min(served, line.last_owing(way.to)) : served;
    const Time time_warp = std::max<Time>(from - way.deadline, 0) + std::max(arrival, served) - counted;
    if (time_warp < best.time_warp) best = {{}, time_warp};
    if (time_warp == best.time_warp) best.starts.*kind = std::min(best.starts.*kind, counted);
  };
  consider(starts.rested, leg, &Starts::rested);
  consider(starts.owing, leg, line.frees_of_break(leg) ? &Starts::rested : &Starts::owing);
  if (line.can_hold_break(leg)) consider(starts.owing, line.with_break(leg), &Starts::rested);
  return best;
}

void Timeline::schedule(std::span<const int> walk, std::vector<Starts>& starts) const {
  starts.assign(walk.size(), kUnscheduled);
  const int first = forward_ ? 0 : static_cast<int>(walk.size()) - 1;
  starts[first] = first_starts();
  reschedule(walk, starts, first);
}

int Timeline::reschedule(std::span<const int> walk, std::span<Starts> starts, int place) const {
  const int stride = forward_ ? 1 : -1;
  int count = 0;
  for (; walk[place] != target(); place += stride, ++count) {
    const Starts next = after(starts[place], leg(walk[place], walk[place + stride]));
    if (std::exchange(starts[place + stride], next) == next) break;
  }
  return count;
}

}  // namespace tspcp
