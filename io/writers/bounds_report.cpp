#include "io/writers/bounds_report.h"

#include "io/writers/names.h"
#include "io/writers/result_json.h"
#include "io/writers/text.h"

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

std::string bounds_table(const Instance& instance, const BoundsReport& report) {
  const int decimals = instance.decimals(report.objective);
  std::vector<std::vector<std::string>> rows = {{"bound", "value", "gap", "seconds", "arcs", "positions"}};
  for (const RootBound& root : report.bounds) {
    rows.push_back({root.bound, root.value ? value_text(root.value, decimals) : "no tour",
                    gap_text(relative_gap(report.upper_bound, root.value)), fixed_text(root.seconds, 3),
                    std::to_string(root.arcs), std::to_string(root.positions)});
  }
  if (!report.upper_bound) return aligned_table(rows);
  return aligned_table(rows) + "\nGaps are against the upper bound " +
         value_text(report.upper_bound, decimals);
}

}  // namespace tspcp
