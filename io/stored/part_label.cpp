#include "io/stored/part_label.h"

#include <algorithm>

#include "io/limits.h"
#include "io/writers/names.h"

namespace tspcp {
namespace {

// Bounds are written as numbers, with null for none known and this word for a part without tours.
constexpr std::string_view kEmpty = "empty";

}  // namespace

bool PartLabel::same_split(const PartLabel& other) const {
  return split == other.split && objective == other.objective && decimals == other.decimals &&
         upper_bound == other.upper_bound && bounds == other.bounds;
}

Cost PartLabel::bound_outside_parts(std::optional<Cost> best_value) const {
  return std::min(best_value.value_or(kInfinity), upper_bound ? *upper_bound + 1 : kInfinity);
}

Json part_label_json(const PartLabel& label) {
  Json bounds = Json::array();
  for (const Cost bound : label.bounds) {
    bounds.push(bound >= kInfinity ? Json(kEmpty) : Json::decimal(bound, label.decimals));
  }
  return Json::object({{"split", label.split},
                       {"index", label.index},
                       {"count", label.count()},
                       {"objective", name_in(kObjectiveNames, label.objective)},
                       {"decimals", label.decimals},
                       {"upper_bound", Json::decimal(label.upper_bound, label.decimals)},
                       {"split_bounds", std::move(bounds)}});
}

PartLabel read_part_label(const Field& field) {
  PartLabel label;
  label.split = field["split"].text();
  label.objective = field["objective"].choice<Objective>(kObjectiveNames);
  label.decimals = field["decimals"].integer(0, kMaxDecimals);
  label.upper_bound = field["upper_bound"].scaled(label.decimals);
  for (const Field& bound : field["split_bounds"].items()) {
    label.bounds.push_back(bound.is(kEmpty) ? kInfinity : bound.scaled(label.decimals).value_or(-kInfinity));
  }
  if (field["count"].integer() != label.count()) field.fail("must have one bound for each part");
  label.index = field["index"].integer(1, label.count());
  return label;
}

}  // namespace tspcp
