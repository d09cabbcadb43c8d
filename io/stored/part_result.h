// The result of one part: written by `tspcp PART`, read by `tspcp merge`.
#pragma once

#include <string>

#include "core/problem/instance.h"
#include "core/problem/result.h"
#include "io/stored/part_label.h"
#include "io/writers/json.h"
#include "io/writers/value_scale.h"

namespace tspcp {

struct PartResult {
  std::string file;
  PartLabel label;
  Result result;  // the outcome, the warnings and the totals; the tour stays in the document
  Json document;
  ValueScale scale;
  double cost = 0;  // Under prize, that of the tour decides between equal values.
};

// Whether nothing is left to search.
bool is_closed(Status status);

// A result with a "part" object, which says that its status and bound speak of the part alone.
Json part_result_json(const Instance& instance, const PartLabel& label, const Result& result);

// Throws InputError, also for the result of a whole instance.
PartResult read_part_result(const std::string& file, Json document);

}  // namespace tspcp
