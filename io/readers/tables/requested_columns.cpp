#include "io/readers/tables/requested_columns.h"

#include <algorithm>

#include "io/readers/draft/choices.h"
#include "io/readers/draft/times.h"
#include "io/readers/tables/amounts.h"
#include "io/readers/tables/stop_loads.h"

namespace tspcp::readers {
namespace {

bool is_about_load(Role role) { return role >= Role::kDelivery && role <= Role::kDeliverTo; }

// Under "Required", a strange word must lead to an error and not to a skipped stop. A quantity or a date
// shows that the column means something else.
bool suits(Role role, std::string_view cell) {
  if (role == Role::kDelivery || role == Role::kPickup) return is_load(cell);
  if (role == Role::kPrize || role == Role::kSkipCost) return is_styled_number(without_currency(cell));
  return role != Role::kRequired || yes_or_no(cell).has_value() || !is_digit(cell.front());
}

}  // namespace

std::optional<Role> likely_role_on_request(const Columns& columns, int column) {
  const std::optional<Role> role =
      columns.kind() == TableKind::kStops ? role_on_request(columns.heading(column)) : std::nullopt;
  if (!role) return role;
  const std::vector<std::string_view> cells = columns.first_cells(column);
  const auto is_time = [](std::string_view cell) { return is_time_of_day(cell) || holds_clock_window(cell); };
  if (cells.empty() || std::ranges::any_of(cells, is_time)) return std::nullopt;
  const auto suits_role = [likely = *role](std::string_view cell) { return suits(likely, cell); };
  return 2 * std::ranges::count_if(cells, suits_role) >= std::ssize(cells) ? role : std::nullopt;
}

void find_requested_columns(const ReadOptions& options, const Draft& draft, Columns& columns) {
  const bool carries = !options.capacity.empty() || draft.instance.capacity;
  const bool seeks_prize = objective_of(draft.instance, options) == Objective::kPrize;
  const auto has_skip_cost = [](const StopChoice& choice) { return choice.skip_cost.has_value(); };
  const bool skips = seeks_prize || !options.skip_cost.empty() || columns.has(Role::kSkipCost) ||
                     std::ranges::any_of(draft.choices, has_skip_cost);
  const auto is_requested = [&](Role role) {
    return (carries && is_about_load(role)) || (seeks_prize && role == Role::kPrize) ||
           (!options.skip_cost.empty() && role == Role::kSkipCost) || (skips && role == Role::kRequired);
  };
  std::vector<int> spare;
  for (int column = 0; column < columns.count_named(); ++column) {
    if (!columns.is_used(column) && !columns.is_set_aside(column)) spare.push_back(column);
  }
  for (const int column : spare) {
    const std::optional<Role> role = likely_role_on_request(columns, column);
    if (role && is_requested(*role)) columns.propose(*role, column);
  }
  if (carries) find_direction_column(spare, columns);
}

std::string_view option_that_reads(Role role, const Columns& columns) {
  if (is_about_load(role))
    return columns.has(Role::kDelivery) || columns.has(Role::kPickup) ? "" : "--capacity";
  if (role == Role::kPrize || role == Role::kRequired) return "--objective prize";
  return role == Role::kSkipCost ? "--skip-cost" : "";
}

}  // namespace tspcp::readers
