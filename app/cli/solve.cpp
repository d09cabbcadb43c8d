// `tspcp solve FILE`

#include <algorithm>
#include <filesystem>

#include "app/cli/commands.h"
#include "app/cli/interrupt.h"
#include "app/cli/outputs.h"
#include "app/cli/progress.h"
#include "app/cli/task.h"
#include "io/report/verdicts.h"
#include "io/writers/tsplib_tour.h"

namespace tspcp {
namespace {

bool is_plain_file(const std::string& path) {
  std::error_code error;
  return path != "-" && std::filesystem::is_regular_file(path, error);
}

// The files of --tour-out and --route. Returns the exit status.
int write_tour_files(const Instance& instance, const Result& result, const Invocation& call) {
  if (result.tour.empty()) {
    warn_of_unwritten_tour_files("there is no tour", call);
    return kExitResult;
  }
  const auto tsplib = [&](TextOutput& out) { write_tsplib_tour(out, instance, result); };
  const int status = write_extra(call.options.tour_file, tsplib, call.console);
  return std::max(status, write_routes({instance, result.tour, result.schedule}, call));
}

}  // namespace

int run_solve(const Invocation& call) {
  const Options& options = call.options;
  require_safe_outputs(options);
  // Ctrl-C also ends whatever writes into a pipe, and what had come until then would pass for the whole file.
  if (std::ranges::all_of(input_paths(options), is_plain_file)) catch_interrupts();
  const Task task = load_task(options.paths.front(), options);

  require_possible_routes(task.instance, options);
  introduce(task.instance, call.console);

  const Result result = solve_task(task, watch(task, call));

  int status = deliver(task_result_json(task, result), call);
  status = std::max(status, write_tour_files(task.instance, result, call));
  status = std::max(status, write_plot(task.instance, result, nullptr, call));
  const auto certificate = [&](TextOutput& out) { out << result.certificate; };
  status = std::max(status, write_extra(options.certificate_file, certificate, call.console));

  const std::string scope = task.label ? "part " + std::to_string(task.label->index) + " of " +
                                             std::to_string(task.label->count()) + " alone: "
                                       : "";
  call.console.info(scope + summary_text(task.instance, result));
  show_route({task.instance, result.tour, result.schedule}, call.console);
  if (result.value && !task.label) {
    const std::string saving = report::saving_text(task.instance, result.objective, *result.value);
    if (!saving.empty()) call.console.info(saving);
  }
  return status;
}

}  // namespace tspcp
