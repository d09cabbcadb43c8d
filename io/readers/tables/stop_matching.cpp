#include "io/readers/tables/stop_matching.h"

#include <algorithm>
#include <numeric>
#include <set>

#include "io/readers/text/node_index.h"
#include "io/readers/text/spelling.h"

namespace tspcp::readers {
namespace {

using KeyList = std::vector<std::string>;

// Those of `keys` that `others` lacks, in any spelling.
KeyList absent_from(const KeyList& keys, const KeyList& others) {
  const KeyList spellings = label_keys(others);
  const std::set<std::string> present(spellings.begin(), spellings.end());
  KeyList absent;
  for (const std::string& key : keys) {
    if (!present.contains(label_key(key))) absent.push_back(key);
  }
  return absent;
}

// What stands in the way if most keys match; empty if few do. Labels that only count the rows are no
// evidence, for many programs add them unasked.
std::string describe_near_match(const KeyList& listed, const KeyList& known) {
  if (listed.empty() || known.empty() || counts_up(known)) return "";
  const KeyList strangers = absent_from(listed, known);
  const KeyList unlisted = absent_from(known, listed);
  if (2 * (listed.size() - strangers.size()) <= std::min(listed.size(), known.size())) return "";
  if (strangers.empty())
    return unlisted.empty() ? "a name is repeated" : "the list lacks " + excerpts(unlisted);
  return "the instance has no " + excerpts(strangers) +
         (unlisted.empty() ? "" : ", and the list lacks " + excerpts(unlisted)) +
         did_you_mean(strangers.front(), unlisted);
}

KeyList keys_in(const Columns& columns, int column, const std::vector<int>& rows) {
  KeyList keys;
  keys.reserve(rows.size());
  for (const int row : rows) keys.push_back(columns.table().text(row, column));
  return keys;
}

// The names, then the ids, then the columns without a role.
std::vector<int> columns_to_match(const Columns& columns) {
  std::vector<int> found;
  for (const Role role : {Role::kName, Role::kId}) {
    if (columns.has(role)) found.push_back(columns.use(role).column);
  }
  for (int column = 0; column < columns.count_named(); ++column) {
    if (!columns.is_used(column) && !columns.describes_route(column)) found.push_back(column);
  }
  return found;
}

void give_role(Columns& columns, int column, const KeyList& keys) {
  const Role role =
      columns.has(Role::kName) || std::ranges::all_of(keys, is_number) ? Role::kId : Role::kName;
  if (!columns.is_used(column) && !columns.has(role) && !columns.is_chosen(role))
    columns.assign(role, column);
}

// Order is the only way to match costs that have no labels, so that needs no warning, unless the list numbers
// its rows in another order.
void warn_about_order(const Columns& columns, const std::vector<int>& rows, Draft& draft) {
  const Instance& instance = draft.instance;
  const KeyList& known = instance.names.empty() ? instance.labels : instance.names;
  if (!known.empty() && !counts_up(known)) {
    return draft.warn("no column of --stops has the instance's names or ids, such as " +
                      excerpt(known.front()) + ", so its rows are taken in order");
  }
  if (!columns.has(Role::kId)) return;
  KeyList ids = keys_in(columns, columns.use(Role::kId).column, rows);
  if (counts_up(ids)) return;
  std::ranges::sort(ids, {}, parse_integer);
  if (counts_up(ids))
    draft.warn(
        "the rows of --stops are taken in order, and not by their ids; if those number the stops, sort by "
        "them");
}

}  // namespace

std::vector<int> match_stops(Columns& columns, const std::vector<int>& rows, Draft& draft) {
  std::vector<int> in_order(rows.size());
  std::iota(in_order.begin(), in_order.end(), 0);
  std::string obstacle;
  for (const int column : columns_to_match(columns)) {
    const KeyList listed = keys_in(columns, column, rows);
    for (const KeyList* known : {&draft.instance.names, &draft.instance.labels}) {
      // A priority or a rank may also count from 1 to n.
      if (known->empty() || (counts_up(*known) && !columns.is_used(column))) continue;
      std::vector<int> positions = *known == listed ? in_order : match_names(*known, listed);
      if (positions.empty()) positions = match_names(label_keys(*known), label_keys(listed));
      if (!positions.empty()) {
        if (counts_up(*known) && positions != in_order)
          draft.warn("the rows of --stops are matched to the matrix by their ids, and not in order");
        give_role(columns, column, listed);
        return positions;
      }
      if (obstacle.empty()) obstacle = describe_near_match(listed, *known);
    }
  }
  const Input& input = columns.table().input();
  if (rows.size() != draft.size()) {
    input.fail(columns.place(), "the list has " + counted(std::ssize(rows), "stop") +
                                    ", but the instance has " + std::to_string(draft.size()) +
                                    (obstacle.empty() ? "" : ": " + obstacle));
  }
  if (!obstacle.empty())
    input.fail(columns.place(), "most stops match those of the instance, but " + obstacle);
  warn_about_order(columns, rows, draft);
  return in_order;
}

}  // namespace tspcp::readers
