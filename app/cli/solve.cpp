// `tspcp solve FILE`

#include <algorithm>
#include <filesystem>

#include "app/cli/commands.h"
#include "app/cli/interrupt.h"
#include "app/cli/option_values.h"
#include "app/cli/outputs.h"
#include "app/cli/progress.h"
#include "app/cli/task.h"
#include "io/report/report.h"
#include "io/writers/output_file.h"
#include "io/writers/tsplib_tour.h"

namespace tspcp {
namespace {

using Writer = std::string (*)(const Instance&, const Result&);

bool is_plain_file(const std::string& path) {
  std::error_code error;
  return path != "-" && std::filesystem::is_regular_file(path, error);
}

// A failure here must not keep the other files from being written. Returns the exit status.
int write_extra(const std::string& path, Writer writer, const Task& task, const Result& result,
                Console& console) {
  if (path.empty()) return kExitResult;
  try {
    replace_file(path, writer(task.instance, result));
    return kExitResult;
  } catch (const std::exception& error) {
    console.error(failure_from(error).message);
    return kExitFailure;
  }
}

}  // namespace

int run_solve(const Invocation& call) {
  const Options& options = call.options;
  require_safe_outputs(options);
  // Reading a file soon ends, so a signal can wait for a result. Reading a pipe or a terminal may never end.
  if (std::ranges::all_of(input_paths(options), is_plain_file)) catch_interrupts();
  const Task task = load_task(options.paths.front(), options);
  introduce(task.instance, call.console);

  const Result result = solve_task(task, watch(task, call));

  int status = deliver(task_result_json(task, result), call);
  if (!result.tour.empty()) {
    status = std::max(status, write_extra(options.tour_file, tsplib_tour, task, result, call.console));
  } else if (!options.tour_file.empty()) {
    call.console.warning("there is no tour, so " + options.tour_file + " was not written");
  }
  const bool picture = same_word(std::filesystem::path(options.plot_file).extension().string(), ".svg");
  status = std::max(
      status, write_extra(options.plot_file, picture ? tour_svg : tour_html, task, result, call.console));

  const std::string scope = task.label ? "part " + std::to_string(task.label->index) + " of " +
                                             std::to_string(task.label->count()) + " alone: "
                                       : "";
  call.console.info(scope + summary_text(task.instance, result));
  return status;
}

}  // namespace tspcp
