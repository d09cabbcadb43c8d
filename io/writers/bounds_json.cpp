#include "io/writers/bounds_json.h"

#include <algorithm>

#include "io/writers/names.h"
#include "io/writers/result_json.h"

namespace tspcp {

Json bounds_json(const Instance& instance, const BoundsReport& report) {
  const ValueScale scale = scale_of(instance, report.objective);
  const int decimals = scale.decimals;
  Json bounds = Json::array();
  Cost best = -kInfinity;
  for (const RootBound& root : report.bounds) {
    best = std::max(best, root.value.value_or(kInfinity));
    Json row = Json::object({{"bound", root.bound},
                             {"value", Json::decimal(root.value, decimals)},
                             {"gap", Json::real(relative_gap(report.upper_bound, root.value))},
                             {"seconds", seconds_json(root.seconds)},
                             {"arcs", root.arcs},
                             {"positions", root.positions}});
    if (scale.is_prize()) row.set("most_prize", Json::decimal(scale.shown(root.value), decimals));
    bounds.push(std::move(row));
  }
  Json document = new_document(instance);
  document.set("objective", name_in(kObjectiveNames, report.objective));
  document.set("upper_bound", Json::decimal(report.upper_bound, decimals));
  set_prize(document, scale, report.upper_bound, best);
  document.set("bounds", std::move(bounds));
  document.set("warnings", Json::array(report.warnings));
  return document;
}

}  // namespace tspcp
