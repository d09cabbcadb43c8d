// Which runs a batch consists of, and where each keeps its result.
//
// A result's name holds a key made of the version, the flags and the content of the files read. So a
// result that exists is the right one, and jobs that share a folder need no list of what is done.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "app/cli/options.h"
#include "io/stored/best_known.h"

namespace tspcp {

// Inside the batch folder.
inline constexpr const char* kResultsFolder = "results";
inline constexpr const char* kSummaryFile = "summary.csv";
inline constexpr const char* kReportFile = "report.html";

struct BatchConfig {
  std::string flags;  // as typed; empty without --config
  Options options;
};

// One file under one configuration and seed.
struct BatchRun {
  std::string file;
  std::size_t config = 0;
  std::optional<std::uint64_t> seed;  // of --seeds
  std::string upper_bound;            // under --bounds, from the best known value
  // The same, for a file that turns out to have the objective prize. The text is empty if none is known.
  std::optional<std::string> best_prize;
  std::string key;
  std::string result_file;  // relative to the batch folder
  std::string error;        // set in place of the two above if a file cannot be read
};

struct BatchPlan {
  std::vector<BatchConfig> configs;
  std::vector<BatchRun> runs;  // those of this shard, by configuration, then by file, then by seed

  // As if the run's seed and upper bound had been typed, so that its result also serves a batch that types
  // them.
  Options options_of(const BatchRun& run) const;
};

// Throws UsageError.
BatchPlan plan_batch(const Options& options, const BestKnown& best_known);

// Throws InputError.
std::string run_key(const std::string& file, const Options& options);

}  // namespace tspcp
