#include "app/cli/outputs.h"

#include <filesystem>

#include "app/cli/folders.h"
#include "io/writers/output_file.h"

namespace tspcp {
namespace {

namespace fs = std::filesystem;

std::vector<std::string> without_empty(std::vector<std::string> paths) {
  std::erase(paths, "");
  return paths;
}

// Whether writing to `output` would replace `other`. Writing to a device replaces nothing.
bool would_replace(const std::string& output, const std::string& other) {
  std::error_code error;
  if (fs::exists(output, error)) {
    return fs::is_regular_file(output, error) &&
           fs::equivalent(output, other == "-" ? "/dev/stdin" : other, error);
  }
  return resolved(output) == resolved(other);
}

}  // namespace

std::vector<std::string> input_paths(const Options& options) {
  std::vector<std::string> paths = without_empty(
      {options.stops_file, options.initial_tour_file, options.known_tour_file, options.best_known_file});
  paths.insert(paths.begin(), options.paths.begin(), options.paths.end());
  return paths;
}

void require_safe_outputs(const std::vector<std::string>& outputs, const std::vector<std::string>& inputs) {
  for (std::size_t i = 0; i < outputs.size(); ++i) {
    const std::string& output = outputs[i];
    try {
      require_writable(output);
    } catch (const OutputError& error) {
      throw UsageError(error.what());
    }
    for (const std::string& input : inputs) {
      if (would_replace(output, input))
        throw UsageError(output + " is an input, and will not be overwritten");
    }
    for (std::size_t earlier = 0; earlier < i; ++earlier) {
      if (would_replace(output, outputs[earlier])) throw UsageError(output + " is named for two outputs");
    }
  }
}

void require_safe_outputs(const Options& options) {
  require_safe_outputs(without_empty({options.result_file, options.tour_file, options.plot_file}),
                       input_paths(options));
}

int deliver(const Json& document, const Invocation& call) {
  const std::string text = document.dump();
  const std::string& path = call.options.result_file;
  call.console.clear_progress();
  try {
    if (path.empty()) {
      write_standard_output(text);
    } else {
      replace_file(path, text);
    }
    return kExitResult;
  } catch (const OutputError& error) {
    call.console.error(error.what());
  }
  if (!path.empty()) {
    write_standard_output(text);
    call.console.error("the result went to standard output instead");
  }
  return kExitFailure;
}

}  // namespace tspcp
