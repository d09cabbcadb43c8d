#include "io/writers/batch_summary.h"

#include <algorithm>
#include <map>

#include "core/problem/result.h"
#include "io/writers/escapes.h"
#include "io/writers/names.h"
#include "io/writers/result_json.h"
#include "io/writers/text.h"

namespace tspcp {
namespace {

std::string ratio_cell(std::optional<double> ratio) { return ratio ? shortest_text(*ratio) : ""; }

// Under its heading. A run that failed has no figures.
std::map<std::string_view, std::string> summary_cells_of(const BatchRow& row) {
  const auto count = [&](std::int64_t number) { return row.failed() ? "" : std::to_string(number); };
  const auto time = [&](double seconds) { return row.failed() ? "" : seconds_json(seconds).text(); };
  return {{"file", csv_cell(row.file)},
          {"config", csv_cell(row.config)},
          {"status", row.status},
          {"stopped_by", row.stopped_by},
          {"value", row.value},
          {"lower_bound", row.lower_bound},
          {"gap", ratio_cell(row.gap)},
          {"best_known", row.best_known},
          {"gap_to_best_known", ratio_cell(row.gap_to_best_known)},
          {"seconds", time(row.seconds)},
          {"cpu_seconds", time(row.cpu_seconds)},
          {"nodes", count(row.nodes)},
          {"result", csv_cell(row.result_file)},
          {"message", csv_cell(row.message)},
          {"seed", std::to_string(row.seed)},
          {"size", count(row.size)},
          {"root_bound", row.root_bound},
          {"prize_collected", row.prize_collected},
          {"prize_most", row.prize_most},
          {"certificate", csv_cell(row.certificate_file)},
          {"check_seconds", row.certificate_file.empty() ? "" : time(row.check_seconds)},
          {"bound", csv_cell(row.bound)},
          {"upper_bound", row.upper_bound},
          {"arcs", count(row.arcs)},
          {"positions", count(row.positions)}};
}

std::string csv_under(std::string_view header, const std::vector<BatchRow>& rows) {
  std::string text = std::string(header) + '\n';
  for (const BatchRow& row : rows) {
    const auto cells = summary_cells_of(row);
    for (const std::string_view heading : pieces(header, ',')) text.append(cells.at(heading)).append(1, ',');
    text.back() = '\n';
  }
  return text;
}

Json status_counts(const std::vector<BatchRow>& rows) {
  const auto rows_with = [&](std::string_view status) {
    return std::ranges::count(rows, status, &BatchRow::status);
  };
  Json counts = Json::object();
  for (const std::string_view status : kStatusNames) counts.set(status, rows_with(status));
  if (rows_with(kBoundedStatus) > 0) counts.set(kBoundedStatus, rows_with(kBoundedStatus));
  counts.set(kErrorStatus, rows_with(kErrorStatus));
  return counts;
}

}  // namespace

std::string summary_csv(const std::vector<BatchRow>& rows) {
  return csv_under(
      "file,config,status,stopped_by,value,lower_bound,gap,best_known,gap_to_best_known,seconds,cpu_seconds,"
      "nodes,result,message,seed,size,root_bound,prize_collected,prize_most,certificate,check_seconds",
      rows);
}

std::string bounds_summary_csv(const std::vector<BatchRow>& rows) {
  return csv_under(
      "file,config,bound,status,value,upper_bound,gap,best_known,gap_to_best_known,seconds,arcs,positions,"
      "result,message,seed,size,prize_most",
      rows);
}

Json batch_json(const BatchTotals& totals, const std::vector<BatchRow>& rows) {
  Json errors = Json::array();
  for (const BatchRow& row : rows) {
    if (!row.failed()) continue;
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
  document.set("not_started", totals.not_started);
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
