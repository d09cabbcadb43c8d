// What a label holds under each goal (core/problem/goal.h), and when one dominates another.
//
// `arrive` is handed a label that has just taken a step from a node, with its time of arrival and the arc's
// cost. For each way of serving the next node it calls `use(label, surcharge)`, with what that adds to the
// value beyond the arc. `last_start` is the latest start that the label stands for, and `keep_deadline` drops
// those after a deadline.
#pragma once

#include "core/search/labels/label_layer.h"
#include "core/search/labels/label_rules.h"

namespace tspcp {

// A front of time and cost.
struct CostLabels {
  static constexpr int kWorkPerArrival = 0;  // beyond what the extender counts for any label
  static Cost cost_of(const LabelRules::Step& step) { return step.cost; }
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

// From the sink, a label is a LatePiece: its cost is the level, and its ramp begins at its mark.
struct LatePieceLabels : CostLabels {
  static constexpr int kWorkPerArrival = 8;
  static LatePiece piece_of(const PathLabel& label) {
    return {-label.time, label.cost, {label.mark, label.slope}};
  }
  template <class Use>
  static void arrive(const LabelRules& rules, int from, PathLabel label, Use use) {
    const Time travel = rules.way.travel(from, label.node);
    LatePiece before = piece_of(label);
    before.last += travel;
    step_back(rules.model.circuit(), from, rules.model.earliest(from), travel, 1, before,
              [&](LatePiece piece) {
                const Cost surcharge = piece.level - before.level - rules.prepaid(from);
                if (rules.completion.lookahead == nullptr)
                  piece.end_within(
                      std::max<Cost>(((rules.limit - label.soon) >> rules.completion.shift) - surcharge, 0));
                if (-piece.last > rules.way.closes(label.node)) return;
                label.time = rules.way.start(label.node, -piece.last);
                label.cost = piece.level;
                label.mark = piece.ramp.from;
                label.slope = piece.ramp.from < -label.time ? piece.ramp.slope : 0;
                use(label, surcharge);
              });
  }
  static bool dominates(const PathLabel& a, const PathLabel& b) { return piece_of(a).dominates(piece_of(b)); }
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

// The three resources of Tilk and Irnich (2017): the earliest start, as its mark the latest departure, and as
// its cost the duration after that departure. A label keeps to one window of each node.
struct DurationLabels {
  static constexpr int kWorkPerArrival = 0;
  static Cost cost_of(const LabelRules::Step& step) { return step.travel; }
  template <class Use>
  static void arrive(const LabelRules& rules, int /*from*/, PathLabel label, Use use) {
    const Time last_arrival = last_start(label);
    for (Time from = label.time; from <= rules.way.closes(label.node);) {
      const Window window = rules.way.window(label.node, from);
      const Time waiting = std::max<Time>(window.open - last_arrival, 0);
      PathLabel served = label;
      served.time = window.open;
      served.cost += waiting;
      keep_deadline(served, window.close);
      use(served, std::min(waiting, rules.most_waiting));
      if (last_arrival <= window.close) break;  // no departure needs a later window
      from = window.close + 1;
    }
  }
  static void keep_deadline(PathLabel& label, Time deadline) {
    label.mark = std::min(label.mark, deadline - label.cost);
  }
  static Time last_start(const PathLabel& label) { return label.mark + label.cost; }
  static bool dominates(const PathLabel& a, const PathLabel& b) {
    return a.time <= b.time && a.cost <= b.cost && a.mark >= b.mark;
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
