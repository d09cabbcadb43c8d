// `tspcp merge RESULT...`

#include "io/stored/merge.h"

#include <filesystem>

#include "app/cli/commands.h"
#include "app/cli/doubts.h"
#include "app/cli/folders.h"
#include "app/cli/outputs.h"
#include "app/cli/progress.h"
#include "io/input_error.h"

namespace tspcp {

int run_merge(const Invocation& call) {
  const auto not_json = [](const std::filesystem::directory_entry& entry) {
    return !entry.is_directory() && entry.path().extension() != ".json";
  };
  const std::vector<std::string> files = expand_folders(call.options.paths, not_json);
  if (!call.options.result_file.empty()) require_safe_outputs({call.options.result_file}, files);

  // A job that died may have left an empty file or none. That costs its part, not the merge.
  std::vector<PartResult> results;
  std::vector<ForeignFile> foreign;
  for (const std::string& file : files) {
    try {
      const Source source = load_source(file);
      results.push_back(read_part_result(source.file, parse_document(source)));
    } catch (const InputError& error) {
      foreign.push_back({file, error.what()});
    }
  }
  if (results.empty()) {
    throw UsageError("found no result of a part" + (foreign.empty() ? "" : ": " + foreign.front().reason));
  }

  const Merged merged = merge_results(results, std::move(foreign));
  const int status = deliver(merged.document, call);
  for (const std::string& doubt : doubts_about(call.options)) call.console.warning(doubt);
  for (const std::string& warning : merged.result.warnings) call.console.warning(warning);
  call.console.info(outcome_text(merged.result, merged.scale));
  return status;
}

}  // namespace tspcp
