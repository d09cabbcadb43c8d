#include "app/cli/outputs.h"

#include <algorithm>
#include <filesystem>

#include "app/cli/folders.h"
#include "app/cli/option_values.h"
#include "app/cli/route_formats.h"
#include "io/report/report.h"
#include "io/writers/output_file.h"

namespace tspcp {
namespace {

namespace fs = std::filesystem;

std::vector<std::string> without_empty(std::vector<std::string> paths) {
  std::erase(paths, "");
  return paths;
}

std::vector<std::string> tour_paths(const Options& options) {
  std::vector<std::string> paths = options.route_files;
  paths.push_back(options.tour_file);
  return without_empty(paths);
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
  std::vector<std::string> outputs = tour_paths(options);
  outputs.insert(outputs.begin(), {options.result_file, options.plot_file, options.certificate_file});
  require_safe_outputs(without_empty(outputs), input_paths(options));
}

void require_possible_routes(const Instance& instance, const Options& options) {
  for (const std::string& path : options.route_files) {
    const RouteFormat& format = *route_format_of(path);
    const std::string obstacle = format.obstacle != nullptr ? format.obstacle(instance) : "";
    if (!obstacle.empty())
      throw UsageError(std::string("--route ").append(path).append(" ").append(obstacle));
  }
}

int deliver(const Json& document, const Invocation& call) {
  const Content content = [&document](TextOutput& out) { document.write(out); };
  const std::string& path = call.options.result_file;
  call.console.clear_progress();
  try {
    if (path.empty()) {
      write_standard_output(content);
    } else {
      replace_file(path, content);
    }
    return kExitResult;
  } catch (const OutputError& error) {
    call.console.error(error.what());
  }
  if (!path.empty()) {
    write_standard_output(content);
    call.console.error("the result went to standard output instead");
  }
  return kExitFailure;
}

int write_extra(const std::string& path, const Content& content, Console& console) {
  if (path.empty()) return kExitResult;
  try {
    replace_file(path, content);
    return kExitResult;
  } catch (const std::exception& error) {
    console.error(failure_from(error).message);
    return kExitFailure;
  }
}

int write_routes(const Itinerary& itinerary, const Invocation& call) {
  int status = kExitResult;
  for (const std::string& path : call.options.route_files) {
    const auto route = [&](TextOutput& out) { route_format_of(path)->write(out, itinerary); };
    status = std::max(status, write_extra(path, route, call.console));
  }
  return status;
}

int write_plot(const Instance& instance, const Result& result, const Verdict* verdict,
               const Invocation& call) {
  const std::string& path = call.options.plot_file;
  const auto draw = has_extension(path, ".svg") ? tour_svg : tour_html;
  const auto plot = [&](TextOutput& out) { out << draw(instance, result, verdict); };
  return write_extra(path, plot, call.console);
}

void warn_of_unwritten_tour_files(const std::string& reason, const Invocation& call) {
  for (const std::string& path : tour_paths(call.options)) {
    call.console.warning(std::string(reason).append(", so ").append(path).append(" was not written"));
  }
}

}  // namespace tspcp
