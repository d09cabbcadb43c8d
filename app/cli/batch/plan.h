// Which solves a batch consists of, and where each keeps its result.
//
// A result's name holds a key made of the version, the flags and the content of the files read. So a
// result that exists is the right one, and jobs that share a folder need no list of what is done.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "app/cli/options.h"

namespace tspcp {

// Inside the batch folder.
inline constexpr const char* kResultsFolder = "results";
inline constexpr const char* kSummaryFile = "summary.csv";
inline constexpr const char* kReportFile = "report.html";

struct BatchConfig {
  std::string flags;  // as typed; empty without --config
  Options options;
};

// One file under one configuration.
struct BatchRun {
  std::string file;
  std::size_t config = 0;
  std::string key;
  std::string result_file;  // relative to the batch folder
  std::string error;        // set in place of the two above if a file cannot be read
};

struct BatchPlan {
  std::vector<BatchConfig> configs;
  std::vector<BatchRun> runs;  // those of this shard, by configuration and then by file
};

// Throws UsageError.
BatchPlan plan_batch(const Options& options);

// Throws InputError.
std::string run_key(const std::string& file, const Options& options);

}  // namespace tspcp
