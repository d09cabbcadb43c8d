// What a label holds under each goal (core/problem/goal.h), and when one dominates another.
//
// `arrive` is handed a label that has just taken an arc, with its time of arrival and the arc's cost. For
// each way of serving the node it calls `use(label, surcharge)`, with what that adds to the value beyond the
// arc. `last_start` is the latest start that the label stands for, and `keep_deadline` drops those after a
// deadline.
#pragma once

#include "core/search/labels/label_layer.h"
#include "core/search/labels/label_rules.h"

namespace tspcp {

// A front of time and cost.
struct CostLabels {
  static Cost cost_of(const LabelRules::Step& step) { return step.cost; }
  template <class Use>
  static void arrive(const LabelRules& rules, PathLabel label, Use use) {
    label.time = rules.way.start(label.node, label.time);
    use(label, 0);
  }
  static void keep_deadline(PathLabel& /*label*/, Time /*deadline*/) {}
  static Time last_start(const PathLabel& label) { return label.time; }
  static bool dominates(const PathLabel& a, const PathLabel& b) {
    return a.time <= b.time && a.cost <= b.cost;
  }
};

// The cost includes the charges. Only for walks from the depot, as no others know how late they are.
struct LateLabels : CostLabels {
  template <class Use>
  static void arrive(const LabelRules& rules, PathLabel label, Use use) {
    label.time = rules.way.start(label.node, label.time);
    const Cost charge = rules.model.circuit().late_charge(label.node, label.time);
    label.cost += charge;
    use(label, charge);
  }
};

// The time alone decides; the cost, which is the travel, breaks ties.
struct MakespanLabels : CostLabels {
  template <class Use>
  static void arrive(const LabelRules& rules, PathLabel label, Use use) {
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
struct DurationLabels {
  static Cost cost_of(const LabelRules::Step& step) { return step.travel; }
  template <class Use>
  static void arrive(const LabelRules& rules, PathLabel label, Use use) {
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
    label.departure = std::min(label.departure, deadline - label.cost);
  }
  static Time last_start(const PathLabel& label) { return label.departure + label.cost; }
  static bool dominates(const PathLabel& a, const PathLabel& b) {
    return a.time <= b.time && a.cost <= b.cost && a.departure >= b.departure;
  }
};

// Calls `use` with the one of these that serves the goal.
template <class Use>
void with_labels_for(const Goal& goal, Use use) {
  if (goal.counts_from_departure) return use(DurationLabels());
  if (goal.counts_time) return use(MakespanLabels());
  goal.charges_lateness ? use(LateLabels()) : use(CostLabels());
}

}  // namespace tspcp
