#include "io/writers/check_json.h"

#include "io/writers/names.h"
#include "io/writers/result_json.h"

namespace tspcp {
namespace {

bool has_times(const Instance& instance, Objective objective) {
  return instance.timed() || objective == Objective::kMakespan || objective == Objective::kDuration;
}

}  // namespace

Itinerary checked_itinerary(const Instance& instance, const Tour& tour, const Verdict& verdict,
                            Objective objective) {
  if (has_times(instance, objective)) return {instance, tour, verdict.schedule};
  return {instance, tour, {}};
}

std::optional<Cost> price_of(const Verdict& verdict) {
  return verdict.priced() ? std::optional(verdict.value) : std::nullopt;
}

Json check_json(const Instance& instance, const Tour& tour, const Verdict& verdict, Objective objective) {
  const auto price = [&](Cost amount, int decimals) {
    return Json::decimal(verdict.priced() ? std::optional(amount) : std::nullopt, decimals);
  };
  Json violations = Json::array();
  for (const Violation& violation : verdict.violations) {
    violations.push(Json::object({{"rule", violation.rule}, {"message", violation.message}}));
  }
  const Itinerary itinerary = checked_itinerary(instance, tour, verdict, objective);

  Json document = new_document(instance);
  document.set("feasible", verdict.feasible());
  document.set("objective", name_in(kObjectiveNames, objective));
  document.set("value", price(verdict.value, instance.decimals(objective)));
  set_prize(document, scale_of(instance, objective), price_of(verdict), std::nullopt);
  document.set("cost", price(verdict.cost, instance.cost_decimals));
  if (has_times(instance, objective))
    document.set("makespan", price(verdict.makespan, instance.time_decimals));
  document.set("violations", std::move(violations));
  set_tour(document, itinerary, objective);
  document.set("warnings", Json::array(instance.warnings));
  return document;
}

}  // namespace tspcp
