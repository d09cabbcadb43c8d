// Joins the results of a split's parts into the result of the whole instance.
//
// The value is that of the best tour. The lower bound is the least over all parts, where a missing part
// counts at the bound that the split recorded for it. The merge is a proof only if every part has a result
// with nothing left to search.
#pragma once

#include <string>
#include <vector>

#include "core/problem/result.h"
#include "io/stored/part_result.h"
#include "io/writers/json.h"

namespace tspcp {

// A file that was left out, and a message that names it and says why.
struct ForeignFile {
  std::string file;
  std::string reason;
};

struct Merged {
  Result result;  // the outcome, the warnings and the totals
  ValueScale scale;
  Json document;
};

// `results` has at least one entry. The split with the most parts present is merged, the first named on
// a tie, and results of other splits join `foreign`.
Merged merge_results(const std::vector<PartResult>& results, std::vector<ForeignFile> foreign);

}  // namespace tspcp
