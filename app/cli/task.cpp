#include "app/cli/task.h"

#include <algorithm>

#include "app/cli/option_values.h"
#include "app/cli/outputs.h"
#include "core/problem/checker.h"
#include "io/input_error.h"
#include "io/writers/result_json.h"

namespace tspcp {
namespace {

// Empty if no file is named.
Tour load_feasible_tour(const std::string& path, const Instance& instance) {
  if (path.empty()) return {};
  const Source source = load_source(path);
  Tour tour = read_tour(source, instance);
  const Verdict verdict = check_tour(instance, tour);
  if (!verdict.feasible()) {
    throw InputError(source.file, 0, "the tour breaks a rule: " + verdict.violations.front().message);
  }
  return tour;
}

}  // namespace

Task load_task(const std::string& path, const Options& options) {
  if (std::ranges::count(input_paths(options), "-") > 1)
    throw UsageError("only one file can be standard input");
  validate(options.settings);

  ReadOptions reading = options.reading;
  if (!options.stops_file.empty()) reading.stops = load_source(options.stops_file);
  Task task = {read_instance(load_source(path), reading), options.settings};

  Settings& settings = task.settings;
  if (!options.upper_bound.empty())
    settings.upper_bound = parse_upper_bound(options.upper_bound, task.decimals());
  settings.initial_tour = load_feasible_tour(options.initial_tour_file, task.instance);
  settings.known_tour = load_feasible_tour(options.known_tour_file, task.instance);
  settings.threads = options.threads ? *options.threads : available_cores();
  return task;
}

Result solve_task(const Task& task, const Hooks& hooks) { return solve(task.instance, task.settings, hooks); }

Json task_result_json(const Task& task, const Result& result) { return result_json(task.instance, result); }

}  // namespace tspcp
