// The *resource*: what a walk from one end of the tour has used up, and what that will add to the value.
//
// Labels carry it, and a tour is valued by carrying it from the depot to the sink. It has one form for each
// kind of Goal, and each form has the members of CostResource, which explains them. The load is the same for
// all walks through one set of nodes, so no state holds it: it is added up from Timeline::load_change.
#pragma once

#include <span>
#include <utility>

#include "core/problem/schedule/late_piece.h"
#include "core/problem/schedule/timeline.h"

namespace tspcp {

// The value is the sum of the arcs. A cheaper walk may be later, so a node keeps a front of time and cost.
struct CostResource {
  // Where the walk stands when service starts at its last node. Every member of a state is a 64-bit integer.
  struct State {
    Time time;  // as on the walk's Timeline
    Cost cost;
  };
  // What an extension takes beyond the cheapest one; see core/problem/work.h.
  static constexpr int kTicksPerExtension = 0;
  // Whether the value holds more than the arcs' costs.
  static constexpr bool kHasSurcharges = false;

  // Calls use(state) for each way to leave the source at `first` or later.
  template <class Use>
  static void start(const Timeline& /*line*/, Time first, Use use) {
    use(State{first, 0});
  }
  // Calls use(state, surcharge) for each way to serve the leg's head, which the state must reach before it
  // closes. The *surcharge* is what the visit adds to the value beyond the arc. Ways that add more than
  // `allowance` may be left out.
  template <class Use>
  static void extend(const Timeline& line, State state, const Leg& leg, Cost /*allowance*/, Use use) {
    use(State{line.start(leg.to, leg.arrival(state.time)), state.cost + leg.cost}, 0);
  }
  // For two walks through the same nodes to the same last one: any way to go on from `b` is as good from `a`.
  static bool dominates(const State& a, const State& b) { return a.time <= b.time && a.cost <= b.cost; }
  // False only if a walk from the depot, a leg and a walk from the sink make no tour within the cutoff.
  template <class Outward, class Homeward>
  static bool may_join(const Circuit& /*circuit*/, const Outward& outward, const Leg& leg,
                       const Homeward& homeward, Cost cutoff) {
    return outward.cost + leg.cost + homeward.cost <= cutoff && outward.time + leg.travel <= -homeward.time;
  }
  // Of a walk from the depot that has reached the sink.
  static Cost value(const State& state) { return state.cost; }

  // A state may stand for a range of starts, from its `time` up to this one.
  static Time last_start(const State& state) { return state.time; }
  // Drops the starts after a deadline, which is not before the state's `time`.
  static void keep_deadline(State& /*state*/, Time /*deadline*/) {}
  // What a walk from the sink pays on top for being begun late.
  static Ramp ramp(const State& /*state*/) { return {}; }
};

// Late costs, for a walk from the depot. Its cost includes the charges.
struct LateResource : CostResource {
  static constexpr int kTicksPerExtension = 1;
  static constexpr bool kHasSurcharges = true;

  template <class Use>
  static void extend(const Timeline& line, State state, const Leg& leg, Cost /*allowance*/, Use use) {
    const Time start = line.start(leg.to, leg.arrival(state.time));
    const Cost charge = line.circuit().late_charge(leg.to, start);
    use(State{start, state.cost + leg.cost + charge}, charge);
  }
};

// Late costs, for a walk from the sink. Its charges depend on when it is begun, so a state is one LatePiece
// of them, with the cost as its level. It pays for a node as it leaves it.
struct LatePieceResource : CostResource {
  struct State : CostResource::State {
    Ramp ramp;
  };
  static constexpr int kTicksPerExtension = 8;
  static constexpr bool kHasSurcharges = true;

  template <class Use>
  static void start(const Timeline& /*line*/, Time first, Use use) {
    use(State{{first, 0}, {}});
  }
  template <class Use>
  static void extend(const Timeline& line, const State& state, const Leg& leg, Cost allowance, Use use) {
    const LatePiece before{-state.time, state.cost + leg.cost, state.ramp};
    const Time earliest = -std::min(line.closes(leg.from), leg.deadline);
    step_back(line.circuit(), leg.from, earliest, leg.travel, 1, before, [&](LatePiece piece) {
      const Cost surcharge = piece.level - before.level;
      piece.end_within(std::max<Cost>(allowance - surcharge, 0));
      if (-piece.last > line.closes(leg.to)) return;
      const Time time = line.start(leg.to, std::max(-piece.last, leg.ready));
      use(State{{time, piece.level}, piece.ramp.from < -time ? piece.ramp : Ramp{}}, surcharge);
    });
  }
  static bool dominates(const State& a, const State& b) {
    return LatePiece{-a.time, a.cost, a.ramp}.dominates({-b.time, b.cost, b.ramp});
  }
  static bool may_join(const Circuit& circuit, const LateResource::State& outward, const Leg& leg,
                       const State& homeward, Cost cutoff) {
    const Time arrival = outward.time + leg.travel;
    return arrival <= -homeward.time &&
           CostResource::may_join(circuit, outward, leg, homeward,
                                  cutoff - homeward.ramp.at(arrival) - circuit.late_charge(leg.to, arrival));
  }
  static Ramp ramp(const State& state) { return state.ramp; }
};

// The makespan. The time alone decides, and the cost, which is the travel, breaks ties.
struct MakespanResource : CostResource {
  static constexpr bool kHasSurcharges = true;

  template <class Use>
  static void extend(const Timeline& line, State state, const Leg& leg, Cost /*allowance*/, Use use) {
    const Time start = line.start(leg.to, leg.arrival(state.time));
    use(State{start, state.cost + leg.cost}, start - state.time - leg.travel);
  }
  static bool dominates(const State& a, const State& b) {
    return std::pair(a.time, a.cost) <= std::pair(b.time, b.cost);
  }
  static Cost value(const State& state) { return state.time; }
};

// The duration, by the three resources of Tilk and Irnich (2017): the earliest start, the latest departure,
// and as the cost the time that has passed since that departure. A state keeps to one window of each node.
struct DurationResource : CostResource {
  struct State : CostResource::State {
    Time departure;  // from the walk's source
  };
  static constexpr bool kHasSurcharges = true;

  template <class Use>
  static void start(const Timeline& line, Time first, Use use) {
    while (first <= line.closes(line.source())) {
      const Window window = line.window(line.source(), first);
      use(State{{window.open, 0}, window.close});
      first = window.close + 1;
    }
  }
  template <class Use>
  static void extend(const Timeline& line, const State& state, const Leg& leg, Cost /*allowance*/, Use use) {
    const Time last_arrival = last_start(state) + leg.travel;
    for (Time arrival = leg.arrival(state.time); arrival <= line.closes(leg.to);) {
      const Window window = line.window(leg.to, arrival);
      const Time waiting = std::max<Time>(window.open - last_arrival, 0);
      State served{{window.open, state.cost + leg.travel + waiting}, state.departure};
      keep_deadline(served, window.close);
      use(served, waiting);
      if (last_arrival <= window.close) break;  // No departure needs a later window.
      arrival = window.close + 1;
    }
  }
  static bool dominates(const State& a, const State& b) {
    return a.time <= b.time && a.cost <= b.cost && a.departure >= b.departure;
  }
  // The one walk leaves no later than its departure, and the other returns no earlier than its own.
  static bool may_join(const Circuit& circuit, const State& outward, const Leg& leg, const State& homeward,
                       Cost cutoff) {
    return CostResource::may_join(circuit, outward, leg, homeward, cutoff) &&
           -homeward.departure - outward.departure <= cutoff;
  }
  static Time last_start(const State& state) { return state.departure + state.cost; }
  static void keep_deadline(State& state, Time deadline) {
    state.departure = std::min(state.departure, deadline - state.cost);
  }
};

// Any of those forms with the break, as one more bit. Each leg that can hold the break is taken both with it
// and without.
template <class Base>
struct WithBreak : Base {
  struct State : Base::State {
    std::int64_t rested;  // 1 if the walk has had the break or owes none, and otherwise 0
  };
  static constexpr int kTicksPerExtension = Base::kTicksPerExtension + 2;

  template <class Use>
  static void start(const Timeline& line, Time first, Use use) {
    if (first < line.free_from())
      Base::start(line, first, [&](typename Base::State state) { use(State{state, 0}); });
    const Time later = line.start_if_open(line.source(), std::max(first, line.free_from()));
    if (later < kInfinity)
      Base::start(line, later, [&](typename Base::State state) { use(State{state, 1}); });
  }
  template <class Use>
  static void extend(const Timeline& line, const State& state, const Leg& leg, Cost allowance, Use use) {
    const bool rested = state.rested != 0 || line.frees_of_break(leg);
    Base::extend(line, state, leg, allowance, [&](typename Base::State next, Cost surcharge) {
      if (!rested && next.time > line.last_owing(leg.to)) return;
      if (!rested) Base::keep_deadline(next, line.last_owing(leg.to));
      use(State{next, rested ? 1 : 0}, surcharge);
    });
    if (rested || !line.can_hold_break(leg)) return;
    const Leg paused = line.with_break(leg);
    if (state.time > paused.deadline || paused.arrival(state.time) > line.closes(leg.to)) return;
    typename Base::State leaving = state;
    Base::keep_deadline(leaving, paused.deadline);
    const Cost pause = line.circuit().goal().counts_time ? paused.travel - leg.travel : 0;
    Base::extend(line, leaving, paused, allowance, [&](typename Base::State next, Cost surcharge) {
      use(State{next, 1}, surcharge + pause);
    });
  }
  static bool dominates(const State& a, const State& b) {
    return a.rested >= b.rested && Base::dominates(a, b);
  }
  template <class Outward>
  static bool may_join(const Circuit& circuit, const Outward& outward, const Leg& leg, const State& homeward,
                       Cost cutoff) {
    const Timeline line(circuit);
    const bool holds_break = outward.rested == 0 && homeward.rested == 0 && line.can_hold_break(leg);
    return Base::may_join(circuit, outward, holds_break ? line.with_break(leg) : leg, homeward, cutoff);
  }
};

// Calls use(outward, homeward) with the forms that serve the circuit from the depot and from the sink.
template <class Use>
auto with_resources(const Circuit& circuit, Use use) {
  const auto with_or_without_break = [&]<class Outward, class Homeward>(Outward outward, Homeward homeward) {
    return circuit.rest() ? use(WithBreak<Outward>(), WithBreak<Homeward>()) : use(outward, homeward);
  };
  const Goal& goal = circuit.goal();
  if (goal.counts_from_departure) return with_or_without_break(DurationResource(), DurationResource());
  if (goal.counts_time) return with_or_without_break(MakespanResource(), MakespanResource());
  if (goal.charges_lateness) return with_or_without_break(LateResource(), LatePieceResource());
  return with_or_without_break(CostResource(), CostResource());
}

// Adds an entry to a front, unless one there dominates it, and takes out those that it dominates.
template <class Resource, class Entry>
void add_to_front(std::vector<Entry>& front, const Entry& entry) {
  for (const Entry& other : front) {
    if (Resource::dominates(other, entry)) return;
  }
  std::erase_if(front, [&](const Entry& other) { return Resource::dominates(entry, other); });
  front.push_back(entry);
}

// The least value of a walk from the depot through these nodes to the sink, which are not among them;
// kInfinity if it takes a missing arc or cannot be in time. It does not look at the load.
Cost value_along(const Circuit& circuit, std::span<const int> nodes);

}  // namespace tspcp
