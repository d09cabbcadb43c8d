#include "io/stored/batch_row.h"

#include "core/problem/result.h"
#include "io/stored/field.h"
#include "io/writers/names.h"

namespace tspcp {

BatchRow read_batch_row(const std::string& result_path) {
  const Json document = parse_document(load_source(result_path));
  const Field root(document, result_path);
  BatchRow row;
  row.status = name_in(kStatusNames, root["status"].choice<Status>(kStatusNames));
  row.stopped_by = name_in(kStopReasonNames, root["stopped_by"].choice<HaltReason>(kStopReasonNames));
  row.value = root["value"].literal();
  row.lower_bound = root["lower_bound"].literal();
  if (!root["gap"].is_null()) row.gap = root["gap"].real();
  row.seconds = root["stats"]["seconds"].real();
  row.cpu_seconds = root["stats"]["cpu_seconds"].real();
  row.nodes = root["stats"]["nodes"].integer();
  return row;
}

bool is_finished(const BatchRow& row) {
  return row.stopped_by != name_in(kStopReasonNames, HaltReason::kSignal);
}

}  // namespace tspcp
