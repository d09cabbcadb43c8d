#include "io/readers/tables/stop_references.h"

#include "io/readers/draft/times.h"
#include "io/readers/text/spelling.h"

namespace tspcp::readers {

StopReferences::StopReferences(const Columns& columns, Role role, const Instance& instance)
    : columns_(columns),
      role_(role),
      instance_(instance),
      name_keys_(label_keys(instance.names)),
      id_keys_(label_keys(instance.labels)),
      names_(instance.names),
      ids_(instance.labels),
      loose_names_(name_keys_),
      loose_ids_(id_keys_) {}

// As it is written, or else in any spelling.
std::optional<int> StopReferences::find(std::string_view text, std::string_view place) const {
  if (text.starts_with("id:")) return ids_.find(std::string(trim(text.substr(3))));
  std::optional<int> by_name = names_.find(std::string(text));
  std::optional<int> by_id = ids_.find(std::string(text));
  if (const std::string key = label_key(text); !by_name && !by_id && !key.empty()) {
    by_name = loose_names_.find(key);
    by_id = loose_ids_.find(key);
  }
  if (by_name && by_id && by_name != by_id) {
    columns_.table().input().fail(place, excerpt(text) +
                                             " is the name of one stop and the id of another; write " +
                                             excerpt("id:" + instance_.labels[*by_id]) + " or " +
                                             excerpt("id:" + instance_.labels[*by_name]));
  }
  return by_id ? by_id : by_name;
}

std::vector<int> StopReferences::named_in(int row, int node) const {
  const std::string_view place = columns_.cell(row, role_);
  if (place.empty()) return {};
  const int column = columns_.use(role_).column;
  const std::string cell = columns_.table().text(row, column);
  const bool is_one_name = find(cell, place).has_value();
  if (!is_one_name && is_no_time(cell)) return {};
  std::vector<int> stops;
  for (std::string_view rest = cell; !rest.empty(); rest.remove_prefix(rest.empty() ? 0 : 1)) {
    const std::string_view word =
        trim(take_while(rest, [&](char c) { return is_one_name || !contains(",;|\n", c); }));
    if (word.empty()) continue;
    const std::optional<int> stop = find(word, place);
    if (!stop || stop == node) {
      columns_.table().input().fail(
          place, excerpt(word) + " under " + excerpt(columns_.heading(column)) +
                     (stop ? " is this row's own stop"
                           : " is not the name or the id of one stop" + did_you_mean(word, instance_.names)));
    }
    stops.push_back(*stop);
  }
  return stops;
}

void read_predecessors(const Columns& columns, const std::vector<int>& rows, Draft& draft) {
  if (!columns.has(Role::kAfter)) return;
  const StopReferences references(columns, Role::kAfter, draft.instance);
  for (int node = 0; node < std::ssize(rows); ++node) {
    for (const int earlier : references.named_in(rows[node], node))
      draft.instance.precedences.push_back({earlier, node});
  }
}

}  // namespace tspcp::readers
