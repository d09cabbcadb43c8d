#include "io/readers/tables/stop_choices.h"

#include <algorithm>
#include <unordered_map>

#include "io/readers/draft/choices.h"
#include "io/readers/draft/times.h"
#include "io/readers/tables/amounts.h"
#include "io/readers/text/spelling.h"

namespace tspcp::readers {
namespace {

// The rows with the same cell, in any letter case, are a group.
void read_group_column(const Columns& columns, const std::vector<int>& rows, Draft& draft) {
  std::vector<std::vector<int>>& groups = draft.instance.groups;
  std::unordered_map<std::string, std::size_t> group_named;
  for (int node = 0; node < std::ssize(rows); ++node) {
    const std::string_view cell = columns.cell(rows[node], Role::kGroup);
    if (is_no_time(cell)) continue;
    const auto [entry, is_new] = group_named.try_emplace(lower_case(cell), groups.size());
    if (is_new) groups.emplace_back();
    join_group(columns.table().input(), cell, node, groups[entry->second], draft);
  }
}

void warn_about_priorities(const Columns& columns, Draft& draft) {
  const auto is_priority = [](const std::string& word) {
    return is_one_of(word,
                     "priority prio prioritat prioritaet priorite prioridad priorita prioridade prioriteit");
  };
  for (int column = 0; column < columns.count_named(); ++column) {
    const std::string heading = columns.heading(column);
    if (columns.is_used(column) || std::ranges::none_of(folded_words(heading), is_priority)) continue;
    draft.warn("the column " + excerpt(heading) +
               " is ignored, since 1 may be the highest priority or the lowest; " +
               column_option(Role::kPrize, heading) + " would read it, with the largest number worth most");
  }
}

}  // namespace

void read_stop_choices(const Columns& columns, const std::vector<int>& rows, const ReadOptions& options,
                       NumberStyle& style, Draft& draft) {
  const Input& input = columns.table().input();
  for (const Role role : {Role::kPrize, Role::kSkipCost}) {
    if (!columns.has(role)) continue;
    for (const int row : rows) style.observe(without_currency(columns.cell(row, role)));
    const auto read = role == Role::kPrize ? read_prize : read_skip_cost;
    for (int node = 0; node < std::ssize(rows); ++node)
      read(input, style.plain(without_currency(columns.cell(rows[node], role))), node, draft);
  }
  for (int node = 0; columns.has(Role::kRequired) && node < std::ssize(rows); ++node)
    read_required(input, columns.cell(rows[node], Role::kRequired), node, draft);
  if (columns.has(Role::kGroup)) read_group_column(columns, rows, draft);
  if (objective_of(draft.instance, options) == Objective::kPrize && !columns.has(Role::kPrize) &&
      !columns.is_chosen(Role::kPrize))
    warn_about_priorities(columns, draft);
}

}  // namespace tspcp::readers
