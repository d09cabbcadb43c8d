#include "io/stored/batch_row.h"

#include "core/problem/result.h"
#include "io/stored/field.h"
#include "io/writers/names.h"

namespace tspcp {

std::vector<BatchRow> read_solve_rows(const std::string& path) {
  const Json document = parse_document(load_source(path));
  const Field root(document, path);
  BatchRow row;
  row.status = name_in(kStatusNames, root["status"].choice<Status>(kStatusNames));
  row.stopped_by = name_in(kStopReasonNames, root["stopped_by"].choice<HaltReason>(kStopReasonNames));
  row.value = root["value"].literal();
  row.lower_bound = root["lower_bound"].literal();
  if (!root["gap"].is_null()) row.gap = root["gap"].real();
  row.seconds = root["stats"]["seconds"].real();
  row.cpu_seconds = root["stats"]["cpu_seconds"].real();
  row.nodes = root["stats"]["nodes"].integer();
  row.size = root["instance"]["nodes"].integer();
  row.root_bound = root["stats"]["root_bound"].literal();
  row.objective = root["objective"].choice<Objective>(kObjectiveNames);
  if (row.objective == Objective::kPrize) {
    row.prize_collected = root["prize"]["collected"].literal();
    row.prize_most = root["prize"]["most"].literal();
  }
  if (root.has("certificate")) {
    row.certificate_file = root["certificate"]["file"].text();
    row.check_seconds = root["certificate"]["check_seconds"].real();
  }
  return {row};
}

std::vector<BatchRow> read_bounds_rows(const std::string& path) {
  const Json document = parse_document(load_source(path));
  const Field root(document, path);
  std::vector<BatchRow> rows;
  for (const Field& bound : root["bounds"].items()) {
    BatchRow& row = rows.emplace_back();
    row.bound = bound["bound"].text();
    row.value = bound["value"].literal();
    row.upper_bound = root["upper_bound"].literal();
    const Status without_tour = row.upper_bound.empty() ? Status::kInfeasible : Status::kCutoff;
    row.status = row.value.empty() ? name_in(kStatusNames, without_tour) : kBoundedStatus;
    if (!bound["gap"].is_null()) row.gap = bound["gap"].real();
    row.seconds = bound["seconds"].real();
    row.arcs = bound["arcs"].integer();
    row.positions = bound["positions"].integer();
    row.size = root["instance"]["nodes"].integer();
    row.objective = root["objective"].choice<Objective>(kObjectiveNames);
    if (row.objective == Objective::kPrize) {
      row.prize_collected = root["prize"]["collected"].literal();
      row.prize_most = bound["most_prize"].literal();
    }
    for (const std::string& warning : root["warnings"].texts()) {
      if (warning.starts_with(row.bound + " was stopped")) row.message = warning;
    }
  }
  if (rows.empty()) root["bounds"].fail("is empty");
  return rows;
}

bool is_finished(const BatchRow& row) {
  return row.stopped_by != name_in(kStopReasonNames, HaltReason::kSignal);
}

}  // namespace tspcp
