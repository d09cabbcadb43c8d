#include "io/writers/bounds_json.h"

#include "io/writers/names.h"
#include "io/writers/result_json.h"

namespace tspcp {

Json bounds_json(const Instance& instance, const BoundsReport& report) {
  const int decimals = instance.decimals(report.objective);
  Json bounds = Json::array();
  for (const RootBound& root : report.bounds) {
    bounds.push(Json::object({{"bound", root.bound},
                              {"value", Json::decimal(root.value, decimals)},
                              {"gap", Json::real(relative_gap(report.upper_bound, root.value))},
                              {"seconds", seconds_json(root.seconds)},
                              {"arcs", root.arcs},
                              {"positions", root.positions}}));
  }
  Json document = new_document(instance);
  document.set("objective", name_in(kObjectiveNames, report.objective));
  document.set("upper_bound", Json::decimal(report.upper_bound, decimals));
  document.set("bounds", std::move(bounds));
  document.set("warnings", Json::array(report.warnings));
  return document;
}

}  // namespace tspcp
