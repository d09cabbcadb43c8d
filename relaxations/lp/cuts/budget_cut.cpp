#include "relaxations/lp/cuts/budget_cut.h"

#include <cassert>

namespace tspcp {

Time budget_unit(Time day) {
  // A float holds 24 bits. With a million units in the day, rounding gives away under 0.1% on 1,000 arcs.
  constexpr Time kUnitsInDay = 1 << 20;
  return day / kUnitsInDay + 1;
}

SharedCut time_budget(const Model& model) {
  assert(model.depth() == 0);
  const Circuit& circuit = model.circuit();
  if (!circuit.timed() || circuit.goal().counts_time) return nullptr;
  const Time finish = std::min(model.latest(model.sink()), circuit.latest_finish());
  if (finish > kInfinity / 2) return nullptr;
  const Time day = std::max<Time>(finish - std::max(model.earliest(0), circuit.earliest_departure()), 0);
  const Time unit = budget_unit(day);
  const auto weight_of = [&circuit, day, unit](Arc arc) {
    return static_cast<int>(std::min(circuit.travel(arc.from, arc.to) / unit, day / unit + 1));
  };
  return std::make_shared<const Cut>(
      Cut{.reason = Cut::Reason::kBudget, .limit = static_cast<int>(day / unit), .weight_of = weight_of});
}

}  // namespace tspcp
