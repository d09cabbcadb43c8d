// When the nodes of a circuit can be served, as seen by a walk from one of its ends.
//
// A walk from the sink runs against the clock, so its times are negated. A smaller time is then better in
// both directions, and one piece of code serves both. A circuit that is not timed stays at time 0.
#pragma once

#include <cassert>
#include <span>
#include <utility>
#include <vector>

#include "core/problem/circuit.h"

namespace tspcp {

// An arc, in the direction in which a walk takes it.
struct Leg {
  int from;
  int to;
  Time travel;
  Cost cost;
};

class Timeline {
 public:
  // `spans` has the first and the last start of each node up to the sink, and both lie inside its windows.
  // They may narrow while the timeline is in use, as those of a model do.
  Timeline(const Circuit& circuit, std::span<const Window> spans, bool forward)
      : circuit_(&circuit), spans_(spans.data()), forward_(forward), timed_(circuit.timed()) {}
  explicit Timeline(const Circuit& circuit, bool forward = true)
      : Timeline(circuit, circuit.spans(), forward) {}

  const Circuit& circuit() const { return *circuit_; }
  bool forward() const { return forward_; }
  int source() const { return forward_ ? 0 : circuit_->sink(); }
  int target() const { return circuit_->sink() - source(); }

  Time opens(int node) const { return !timed_ ? 0 : forward_ ? spans_[node].open : -spans_[node].close; }
  Time closes(int node) const { return !timed_ ? 0 : forward_ ? spans_[node].close : -spans_[node].open; }

  // These two take the nodes in the order of the walk. The second needs an arc that is present.
  Cost cost(int from, int to) const { return forward_ ? circuit_->cost(from, to) : circuit_->cost(to, from); }
  Time travel(int from, int to) const {
    return !timed_ ? 0 : forward_ ? circuit_->travel(from, to) : circuit_->travel(to, from);
  }
  // A missing arc costs kInfinity and takes no time.
  Leg leg(int from, int to) const {
    const Cost arc = cost(from, to);
    return {from, to, arc == kInfinity ? 0 : travel(from, to), arc};
  }

  // When service starts after an arrival that is no later than closes(node).
  Time start(int node, Time arrival) const {
    assert(arrival <= closes(node));
    arrival = std::max(arrival, opens(node));
    return circuit_->has_several_windows() ? start_in_several(*circuit_, forward_, node, arrival) : arrival;
  }
  // The same after any arrival; kInfinity if that is too late.
  Time start_if_open(int node, Time arrival) const {
    return arrival > closes(node) ? kInfinity : start(node, arrival);
  }
  // That start, and the moment at which its window closes.
  Window window(int node, Time arrival) const {
    const Time first = start(node, arrival);
    if (!circuit_->has_several_windows()) return {first, closes(node)};
    const Window own = circuit_->window_at(node, forward_ ? first : -first);
    return {first, std::min(forward_ ? own.close : -own.open, closes(node))};
  }

  // Schedules a walk from the depot to the sink, so that each node is served as near to this timeline's
  // source as it can be. `starts` gets an entry for each place of the walk, which is kInfinity from the first
  // late visit on.
  void schedule(std::span<const int> walk, std::vector<Time>& starts) const {
    starts.assign(walk.size(), kUnscheduled);
    const int first = forward_ ? 0 : static_cast<int>(walk.size()) - 1;
    starts[first] = opens(source());
    reschedule(walk, starts, first);
  }
  // Brings the starts beyond a place up to date, until one stays as it was. Returns how many it has looked
  // at.
  int reschedule(std::span<const int> walk, std::span<Time> starts, int place) const {
    const int stride = forward_ ? 1 : -1;
    int count = 0;
    for (; walk[place] != target(); place += stride, ++count) {
      const Leg next = leg(walk[place], walk[place + stride]);
      const Time start =
          starts[place] == kInfinity ? kInfinity : start_if_open(next.to, starts[place] + next.travel);
      if (std::exchange(starts[place + stride], start) == start) break;
    }
    return count;
  }
  // No start is ever this, so it marks one that has to be scheduled.
  static constexpr Time kUnscheduled = -2 * kInfinity;

 private:
  // This is kept apart, so that start() stays small enough for the inner loops to inline.
  [[gnu::noinline]] static Time start_in_several(const Circuit& circuit, bool forward, int node,
                                                 Time arrival) {
    return forward ? circuit.first_start(node, arrival) : -circuit.last_start(node, -arrival);
  }

  const Circuit* circuit_;
  const Window* spans_;
  bool forward_;
  bool timed_;
};

}  // namespace tspcp
