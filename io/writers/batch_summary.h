// What a batch writes about itself: summary.csv, and the document on standard output.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/problem/types.h"
#include "io/writers/json.h"

namespace tspcp {

// The status of a row that has no result, and of one in which a bound has a value.
inline constexpr std::string_view kErrorStatus = "error";
inline constexpr std::string_view kBoundedStatus = "bounded";

// One instance under one configuration and seed of a batch, or one bound on it. Values are decimal text,
// empty when absent.
struct BatchRow {
  std::string file;
  std::string config;
  std::string status;  // a result's status, or one of the two above
  std::string stopped_by;
  std::string value;
  std::string lower_bound;
  std::string best_known;
  std::optional<double> gap;
  // By what share of the best known a tour is worse, or a bound is weaker.
  std::optional<double> gap_to_best_known;
  double seconds = 0;
  double cpu_seconds = 0;
  std::int64_t nodes = 0;
  std::string message;      // the cause of an error, that a bound was stopped, or a clash with the best known
  std::string result_file;  // relative to the batch folder; empty after an error
  std::uint64_t seed = 1;
  std::int64_t size = 0;  // in nodes
  std::string root_bound;
  std::optional<Objective> objective;  // empty after an error
  // Under prize, where `best_known` is a prize that is collected too. For a bound, the first is that of
  // `upper_bound`.
  std::string prize_collected;
  std::string prize_most;
  // Only if the run has a certificate, which is then verified. The path is relative to the batch folder.
  std::string certificate_file;
  double check_seconds = 0;

  // Only for a bound, whose own value is `value`.
  std::string bound;
  std::string upper_bound;
  std::int64_t arcs = 0;
  std::int64_t positions = 0;

  // For people, who are shown the prize that is collected in place of the value.
  std::string shown_value() const { return prize_collected.empty() ? value : "prize " + prize_collected; }
  std::string shown_bound() const { return prize_most.empty() ? lower_bound : "prize ≤ " + prize_most; }
  bool failed() const { return status == kErrorStatus; }
  bool proved() const { return status == "optimal" || status == "infeasible" || status == "cutoff"; }
};

// A header and a line for each row, of solves or of bounds. Text that a spreadsheet would take for a formula
// gets a leading '.
std::string summary_csv(const std::vector<BatchRow>& rows);
std::string bounds_summary_csv(const std::vector<BatchRow>& rows);

struct BatchTotals {
  int runs = 0;    // in this batch or shard
  int reused = 0;  // results kept from an earlier batch
  int not_started = 0;
  bool interrupted = false;
  std::string shard;         // "I/N", or empty
  std::string summary_file;  // both empty for a shard
  std::string report_file;
};

Json batch_json(const BatchTotals& totals, const std::vector<BatchRow>& rows);

// Such as "68 optimal, 1 feasible, 1 error".
std::string status_counts_text(const std::vector<BatchRow>& rows);

}  // namespace tspcp
