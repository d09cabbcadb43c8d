#include "propagators/time/time_value.h"

namespace tspcp {

bool TimeValue::limit_time() {
  const int sink = model_.sink();
  const bool from_departure = model_.circuit().goal().counts_from_departure;
  const Time origin = from_departure ? model_.latest(0) : 0;
  return model_.raise_lower_bound(model_.earliest(sink) - origin) &&
         model_.lower_latest(sink, origin + model_.cutoff()) &&
         (!from_departure || model_.raise_earliest(0, model_.earliest(sink) - model_.cutoff()));
}

bool TimeValue::limit_lateness() {
  if (model_.arc_bound() == -kInfinity) return true;
  const Circuit& circuit = model_.circuit();
  Cost bound = model_.arc_bound();
  for (int node = 1; node <= model_.sink(); ++node) bound += circuit.late_charge(node, model_.earliest(node));
  if (!model_.raise_lower_bound(bound)) return false;
  const Cost slack = model_.cost_limit() - bound;
  for (int node = 1; node <= model_.sink(); ++node) {
    const Cost rate = circuit.late_rate(node);
    const Time paid_until = std::max(model_.earliest(node), circuit.due(node));
    if (rate > 0 && !model_.lower_latest(node, paid_until + slack / rate)) return false;
  }
  return true;
}

bool TimeValue::propagate() { return model_.circuit().goal().counts_time ? limit_time() : limit_lateness(); }

}  // namespace tspcp
