#include "io/writers/batch_summary.h"

#include <algorithm>

#include "core/problem/result.h"
#include "io/writers/escapes.h"
#include "io/writers/names.h"
#include "io/writers/result_json.h"
#include "io/writers/text.h"

namespace tspcp {
namespace {

constexpr std::string_view kHeader =
    "file,config,status,stopped_by,value,lower_bound,gap,best_known,gap_to_best_known,seconds,cpu_seconds,"
    "nodes,result,message\n";

std::string ratio_cell(std::optional<double> ratio) { return ratio ? shortest_text(*ratio) : ""; }

std::string csv_line(const BatchRow& row) {
  const bool ran = row.status != kErrorStatus;
  return joined({csv_cell(row.file), csv_cell(row.config), row.status, row.stopped_by, row.value,
                 row.lower_bound, ratio_cell(row.gap), row.best_known, ratio_cell(row.gap_to_best_known),
                 ran ? seconds_json(row.seconds).text() : "", ran ? seconds_json(row.cpu_seconds).text() : "",
                 ran ? std::to_string(row.nodes) : "", csv_cell(row.result_file), csv_cell(row.message)},
                ",");
}

Json status_counts(const std::vector<BatchRow>& rows) {
  const auto rows_with = [&](std::string_view status) {
    return std::ranges::count(rows, status, &BatchRow::status);
  };
  Json counts = Json::object();
  for (const std::string_view status : kStatusNames) counts.set(status, rows_with(status));
  counts.set(kErrorStatus, rows_with(kErrorStatus));
  return counts;
}

}  // namespace

std::string summary_csv(const std::vector<BatchRow>& rows) {
  std::string text(kHeader);
  for (const BatchRow& row : rows) text += csv_line(row) + '\n';
  return text;
}

Json batch_json(const BatchTotals& totals, const std::vector<BatchRow>& rows) {
  Json errors = Json::array();
  for (const BatchRow& row : rows) {
    if (row.status != kErrorStatus) continue;
    errors.push(Json::object({{"file", row.file}, {"config", row.config}, {"message", row.message}}));
  }
  Json document = new_document();
  document.set("shard", Json::text_or_null(totals.shard));
  document.set("summary", Json::text_or_null(totals.summary_file));
  document.set("report", Json::text_or_null(totals.report_file));
  document.set("stopped_by",
               totals.interrupted ? Json(name_in(kStopReasonNames, HaltReason::kSignal)) : Json());
  document.set("runs", totals.runs);
  document.set("reused", totals.reused);
  document.set("not_started", totals.runs - std::ssize(rows));
  document.set("statuses", status_counts(rows));
  document.set("errors", std::move(errors));
  return document;
}

std::string status_counts_text(const std::vector<BatchRow>& rows) {
  const Json counts = status_counts(rows);
  std::vector<std::string> phrases;
  for (std::size_t i = 0; i < counts.keys().size(); ++i) {
    const std::string& count = counts.items()[i].text();
    if (count != "0") phrases.push_back(count + " " + counts.keys()[i]);
  }
  return phrases.empty() ? "nothing solved" : joined(phrases, ", ");
}

}  // namespace tspcp
