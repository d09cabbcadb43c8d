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

}  // namespace

std::vector<int> match_stops(const Columns& columns, const StopKeys& keys, int count, Draft& draft) {
  const Instance& instance = draft.instance;
  std::vector<int> in_order(count);
  std::iota(in_order.begin(), in_order.end(), 0);
  std::string obstacle;
  for (const KeyList* known : {&instance.names, &instance.labels}) {
    for (const KeyList* listed : {&keys.names, &keys.ids}) {
      if (known->empty() || listed->empty()) continue;
      if (*known == *listed) return in_order;
      std::vector<int> positions = match_names(*known, *listed);
      if (positions.empty()) positions = match_names(label_keys(*known), label_keys(*listed));
      if (!positions.empty()) {
        if (counts_up(*known))
          draft.warn("the rows of --stops are matched to the matrix by their ids, and not in order");
        return positions;
      }
      if (obstacle.empty()) obstacle = describe_near_match(*listed, *known);
    }
  }
  const Input& input = columns.table().input();
  if (count != draft.size()) {
    input.fail(columns.place(), "the list has " + counted(count, "stop") + ", but the instance has " +
                                    std::to_string(draft.size()) + (obstacle.empty() ? "" : ": " + obstacle));
  }
  if (!obstacle.empty())
    input.fail(columns.place(), "most stops match those of the instance, but " + obstacle);
  if (!instance.names.empty() && !keys.names.empty())
    draft.warn("--stops has other names than the instance, so its rows are taken in order");
  return in_order;
}

}  // namespace tspcp::readers
