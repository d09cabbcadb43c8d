// What a label holds under each goal (core/problem/goal.h), and when one dominates another.
//
// `first` completes the label at the source. `arrive` is handed a label that has just taken a step from a
// node, with its time of arrival and the arc's cost. For each way of serving the next node it calls
// `use(label, surcharge)`, with what that adds to the value beyond the arc. `last_start` is the latest start
// that the label stands for, and `keep_deadline` drops those after a deadline.
#pragma once

#include "core/search/labels/label_layer.h"
#include "core/search/labels/label_rules.h"
#include "core/search/labels/late_piece.h"

namespace tspcp {

// A front of time and cost.
struct CostLabels {
  using Label = PathLabel;
  static constexpr int kWorkPerArrival = 0;  // beyond what the extender counts for any label
  static Label first(PathLabel label, Window /*departures*/) { return label; }
  static Cost cost_of(const LabelRules::Step& step) { return step.cost; }
  static Ramp ramp_of(const PathLabel& /*label*/) { return {}; }
  template <class Use>
  static void arrive(const LabelRules& rules, int /*from*/, PathLabel label, Use use) {
    label.time = rules.way.start(label.node, label.time);
    use(label, 0);
  }
  static void keep_deadline(PathLabel& /*label*/, Time /*deadline*/) {}
  static Time last_start(const PathLabel& label) { return label.time; }
  static bool dominates(const PathLabel& a, const PathLabel& b) {
    return a.time <= b.time && a.cost <= b.cost;
  }
};

// From the depot. The cost includes the charges.
struct LateLabels : CostLabels {
  static constexpr int kWorkPerArrival = 1;
  template <class Use>
  static void arrive(const LabelRules& rules, int /*from*/, PathLabel label, Use use) {
    label.time = rules.way.start(label.node, label.time);
    const Cost charge = rules.model.circuit().late_charge(label.node, label.time);
    label.cost += charge;
    use(label, charge - rules.prepaid(label.node));
  }
};

// From the sink, a label is a LatePiece, with its cost as the level.
struct LatePieceLabels : CostLabels {
  struct Label : PathLabel {
    Ramp ramp;
  };
  static constexpr int kWorkPerArrival = 8;
  static Label first(PathLabel label, Window /*departures*/) { return {label, {}}; }
  static Ramp ramp_of(const Label& label) { return label.ramp; }
  static LatePiece piece_of(const Label& label) { return {-label.time, label.cost, label.ramp}; }
  template <class Use>
  static void arrive(const LabelRules& rules, int from, Label label, Use use) {
    const Time travel = rules.way.travel(from, label.node);
    LatePiece before = piece_of(label);
    before.last += travel;
    const auto serve = [&](LatePiece piece) {
      const Cost surcharge = piece.level - before.level - rules.prepaid(from);
      const Cost room = ((rules.limit - label.eager) >> rules.completion.shift) - surcharge;
      // A lookahead's prices may be negative, so that `eager` alone bounds nothing.
      if (rules.completion.lookahead == nullptr) piece.end_within(std::max<Cost>(room, 0));
      if (-piece.last > rules.way.closes(label.node)) return;
      label.time = rules.way.start(label.node, -piece.last);
      label.cost = piece.level;
      label.ramp = piece.ramp.from < -label.time ? piece.ramp : Ramp{};
      use(label, surcharge);
    };
    step_back(rules.model.circuit(), from, rules.model.earliest(from), travel, 1, before, serve);
  }
  static bool dominates(const Label& a, const Label& b) { return piece_of(a).dominates(piece_of(b)); }
};

// The time alone decides; the cost, which is the travel, breaks ties.
struct MakespanLabels : CostLabels {
  template <class Use>
  static void arrive(const LabelRules& rules, int /*from*/, PathLabel label, Use use) {
    const Time arrival = label.time;
    label.time = rules.way.start(label.node, arrival);
    use(label, std::min(label.time - arrival, rules.most_waiting));
  }
  static bool dominates(const PathLabel& a, const PathLabel& b) {
    return std::pair(a.time, a.cost) <= std::pair(b.time, b.cost);
  }
};

// The three resources of Tilk and Irnich (2017): the earliest start, the latest departure, and as the cost
// the duration after that departure. A label keeps to one window of each node.
struct DurationLabels : CostLabels {
  struct Label : PathLabel {
    Time departure;  // from its source
  };
  static Label first(PathLabel label, Window departures) { return {label, departures.close}; }
  static Cost cost_of(const LabelRules::Step& step) { return step.travel; }
  template <class Use>
  static void arrive(const LabelRules& rules, int /*from*/, Label label, Use use) {
    const Time last_arrival = last_start(label);
    for (Time from = label.time; from <= rules.way.closes(label.node);) {
      const Window window = rules.way.window(label.node, from);
      const Time waiting = std::max<Time>(window.open - last_arrival, 0);
      Label served = label;
      served.time = window.open;
      served.cost += waiting;
      keep_deadline(served, window.close);
      use(served, std::min(waiting, rules.most_waiting));
      if (last_arrival <= window.close) break;  // no departure needs a later window
      from = window.close + 1;
    }
  }
  static void keep_deadline(Label& label, Time deadline) {
    label.departure = std::min(label.departure, deadline - label.cost);
  }
  static Time last_start(const Label& label) { return label.departure + label.cost; }
  static bool dominates(const Label& a, const Label& b) {
    return a.time <= b.time && a.cost <= b.cost && a.departure >= b.departure;
  }
};

// Calls `use` with the one of these that serves the goal.
template <class Use>
void with_labels_for(const Goal& goal, bool forward, Use use) {
  if (goal.counts_from_departure) return use(DurationLabels());
  if (goal.counts_time) return use(MakespanLabels());
  if (!goal.charges_lateness) return use(CostLabels());
  forward ? use(LateLabels()) : use(LatePieceLabels());
}

}  // namespace tspcp
