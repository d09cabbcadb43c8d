#include "io/writers/check_json.h"

#include <algorithm>

#include "io/writers/names.h"
#include "io/writers/result_json.h"

namespace tspcp {

std::optional<Cost> price_of(const Verdict& verdict, Objective objective) {
  const auto is_bad_arc = [](const Violation& violation) { return violation.rule == "arc"; };
  if (std::ranges::any_of(verdict.violations, is_bad_arc)) return std::nullopt;
  return verdict.value(objective);
}

Json check_json(const Instance& instance, const Tour& tour, const Verdict& verdict, Objective objective) {
  const auto price = [&](Objective kind) {
    return Json::decimal(price_of(verdict, kind), instance.decimals(kind));
  };
  Json violations = Json::array();
  for (const Violation& violation : verdict.violations) {
    violations.push(Json::object({{"rule", violation.rule}, {"message", violation.message}}));
  }
  const bool timed = instance.timed() || objective == Objective::kMakespan;

  Json document = new_document(instance);
  document.set("feasible", verdict.feasible());
  document.set("objective", name_in(kObjectiveNames, objective));
  document.set("value", price(objective));
  document.set("cost", price(Objective::kCost));
  if (timed) document.set("makespan", price(Objective::kMakespan));
  document.set("violations", std::move(violations));
  set_tour(document, instance, tour, timed ? verdict.schedule : std::vector<Visit>());
  document.set("warnings", Json::array(instance.warnings));
  return document;
}

}  // namespace tspcp
