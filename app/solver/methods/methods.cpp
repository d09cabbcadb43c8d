#include "app/solver/methods/methods.h"

#include <algorithm>

namespace tspcp {
namespace {

bool lists(const MethodNames& names, std::string_view name) { return std::ranges::count(names, name) > 0; }

}  // namespace

const PropagatorRow& propagator_row(std::string_view name) {
  for (const std::span<const PropagatorRow> table : {bound_table(), propagator_table()}) {
    if (const auto row = std::ranges::find(table, name, &PropagatorRow::name); row != table.end())
      return *row;
  }
  throw UsageError("there is no bound or propagator called " + std::string(name));
}

const BranchingRow& branching_row(std::string_view name) {
  const auto row = std::ranges::find(branching_table(), name, &BranchingRow::name);
  if (row == branching_table().end()) throw UsageError("there is no branching called " + std::string(name));
  return *row;
}

void validate(const Settings& settings) {
  const auto is_left_out = [&](std::string_view bound) {
    return settings.bounds && !lists(*settings.bounds, bound);
  };
  if (settings.hk_filter && is_left_out("hk")) throw UsageError("--hk-filter needs hk in --bound");
  if (settings.ap_cuts && is_left_out("ap")) throw UsageError("--ap-cuts needs ap in --bound");
  if (!settings.allows(Technique::kLabels) &&
      (settings.search == Search::kDp || !settings.allows(Technique::kTree)))
    throw UsageError(
        "--without must leave a search that can end the proof: labels, or tree unless --search is dp");
  if (!settings.branching) return;

  const BranchingRow& row = branching_row(*settings.branching);
  std::string fault = "--branching " + *settings.branching;
  if (settings.search == Search::kDp) throw UsageError(fault + " needs --search tree: dp does not branch");
  if (row.advisers.empty() || !std::ranges::all_of(row.advisers, is_left_out)) return;
  fault.append(" ").append(row.advice).append(", so it needs ");
  for (const std::string_view bound : row.advisers)
    fault.append(bound == row.advisers.front() ? "" : " or ").append(bound);
  throw UsageError(fault + " in --bound");
}

bool Methods::has(std::string_view bound_or_propagator) const {
  const std::string_view name = propagator_row(bound_or_propagator).name;  // a misspelt name must not pass
  return lists(bounds, name) || lists(propagators, name);
}

std::vector<const PropagatorRow*> Methods::rows() const {
  std::vector<const PropagatorRow*> rows;
  for (const MethodNames* names : {&bounds, &propagators}) {
    for (const std::string& name : *names) rows.push_back(&propagator_row(name));
  }
  std::ranges::sort(rows, {}, &PropagatorRow::rank);
  return rows;
}

}  // namespace tspcp
