#include "io/stored/split_json.h"

#include <algorithm>

#include "core/problem/checker.h"
#include "io/writers/names.h"
#include "io/writers/result_json.h"

namespace tspcp {

Json split_json(const Instance& instance, const PartLabel& label, const std::vector<Part>& parts,
                const std::vector<std::string>& paths) {
  const Tour& tour = parts.front().tour;
  std::optional<Cost> value;
  if (!tour.empty()) value = check_tour(instance, tour, label.objective).value;

  Json list = Json::array();
  for (std::size_t i = 0; i < parts.size(); ++i) {
    list.push(Json::object({{"index", i + 1},
                            {"file", paths[i]},
                            {"regions", parts[i].regions.size()},
                            {"lower_bound", Json::decimal(label.bounds[i], label.decimals)}}));
  }
  const Cost bound = std::min(label.bound_outside_parts(value), std::ranges::min(label.bounds));

  Json document = new_document(instance);
  document.set("split", label.split);
  document.set("objective", name_in(kObjectiveNames, label.objective));
  document.set("value", Json::decimal(value, label.decimals));
  document.set("lower_bound", Json::decimal(bound, label.decimals));
  set_prize(document, scale_of(instance, label.objective), value, bound);
  document.set("parts", std::move(list));
  document.set("warnings", Json::array(instance.warnings));
  return document;
}

}  // namespace tspcp
