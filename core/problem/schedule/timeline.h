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
  // Only a leg that holds the break has these. Service at `from` starts by the first, and at `to` no sooner
  // than the second.
  Time deadline = 2 * kInfinity;
  Time ready = -2 * kInfinity;

  Time arrival(Time start) const { return std::max(start + travel, ready); }
};

// The soonest starts at the last node of a walk: if it still owes the break, and if it does not. Either is
// kInfinity if the walk cannot be in time that way. Without a break, no walk owes one.
struct Starts {
  Time owing = kInfinity;
  Time rested = kInfinity;

  Time soonest() const { return std::min(owing, rested); }
  bool no_later_than(const Starts& other) const { return owing <= other.owing && rested <= other.rested; }
  friend bool operator==(const Starts&, const Starts&) = default;
};

// A visit that is too late counts as if it had been just in time, and the difference is its *time warp*.
struct WarpedStarts {
  Starts starts;
  Time time_warp = 0;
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
  [[gnu::always_inline]] Leg leg(int from, int to) const {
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

  // The load on an arc of the walk is the sum of these over the nodes that it has passed. Needs loads that
  // bind.
  Amount load_change(int node) const {
    return forward_ ? circuit_->loads().change(node) : -circuit_->loads().change(node);
  }

  // The next five need a circuit with a break. A walk that leaves its source from this moment on owes none:
  // the tour then starts no sooner than the break's window closes, or ends no later.
  Time free_from() const { return forward_ ? rest().window.close : -rest().window.close; }
  // Nor does an open path owe it whose first stop opens that late. This tells by the leg between that stop
  // and the dummy.
  bool frees_of_break(const Leg& leg) const;
  // A walk that starts later at this node, and still owes the break, can no longer take it.
  Time last_owing(int node) const;
  bool can_hold_break(const Leg& leg) const {
    return circuit_->stop(leg.from) != kAnyNode && circuit_->stop(leg.to) != kAnyNode;
  }
  Leg with_break(Leg leg) const;

  Starts first_starts() const;
  // After one more leg, from starts of which at least one is in time.
  [[gnu::always_inline]] WarpedStarts advance(const Starts& starts, const Leg& leg) const {
    if (circuit_->rest()) return advance_with_break(*this, starts, leg);
    const Time arrival = starts.rested + leg.travel;
    const Time in_time = std::min(arrival, closes(leg.to));
    return {{kInfinity, start(leg.to, in_time)}, arrival - in_time};
  }
  // The same from any starts, with no time warp allowed.
  [[gnu::always_inline]] Starts after(const Starts& starts, const Leg& leg) const {
    if (starts.soonest() == kInfinity) return {};
    const WarpedStarts next = advance(starts, leg);
    return next.time_warp == 0 ? next.starts : Starts{};
  }
  // Whether a walk from the depot and a walk from the sink that end at the same node make a tour that is in
  // time.
  static bool meet(const Starts& outward, const Starts& homeward) {
    const auto in_time = [](Time out, Time home) { return std::max(out, home) < kInfinity && out <= -home; };
    return in_time(outward.rested, homeward.soonest()) || in_time(outward.owing, homeward.rested);
  }

  // Schedules a walk from the depot to the sink, so that each node is served as near to this timeline's
  // source as it can be. `starts` gets an entry for each place of the walk.
  void schedule(std::span<const int> walk, std::vector<Starts>& starts) const;
  // Brings the starts beyond a place up to date, until they stay as they were. Returns how many it has looked
  // at.
  int reschedule(std::span<const int> walk, std::span<Starts> starts, int place) const;
  // No starts are ever these, so they mark a place that has to be scheduled.
  static constexpr Starts kUnscheduled = {-2 * kInfinity, -2 * kInfinity};

 private:
  const Break& rest() const { return *circuit_->rest(); }
  // It takes copies, so that the loops which call advance() can keep theirs in registers.
  static WarpedStarts advance_with_break(Timeline line, Starts starts, Leg leg);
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
