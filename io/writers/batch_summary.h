// What a batch writes about itself: summary.csv, and the document on standard output.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "io/report/report.h"
#include "io/writers/json.h"

namespace tspcp {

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
