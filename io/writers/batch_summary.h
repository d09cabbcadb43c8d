// What a batch writes about itself: summary.csv, and the document on standard output.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/writers/json.h"

namespace tspcp {

// One instance under one configuration of a batch. Values are decimal text, empty when absent.
struct BatchRow {
  std::string file;
  std::string config;
  std::string status;  // a result's status, or "error"
  std::string stopped_by;
  std::string value;
  std::string lower_bound;
  std::string best_known;
  std::optional<double> gap;
  std::optional<double> gap_to_best_known;  // (value - best known) / |best known|
  double seconds = 0;
  double cpu_seconds = 0;
  std::int64_t nodes = 0;
  std::string message;      // the cause of an error
  std::string result_file;  // relative to the batch folder; empty after an error
};

// The status of a row that has no result.
inline constexpr std::string_view kErrorStatus = "error";

// A header and a line for each row. Text that a spreadsheet would take for a formula gets a leading '.
std::string summary_csv(const std::vector<BatchRow>& rows);

struct BatchTotals {
  int runs = 0;    // in this batch or shard; each has a row unless the batch was interrupted
  int reused = 0;  // results kept from an earlier batch
  bool interrupted = false;
  std::string shard;         // "I/N", or empty
  std::string summary_file;  // both empty for a shard
  std::string report_file;
};

Json batch_json(const BatchTotals& totals, const std::vector<BatchRow>& rows);

// Such as "68 optimal, 1 feasible, 1 error".
std::string status_counts_text(const std::vector<BatchRow>& rows);

}  // namespace tspcp
