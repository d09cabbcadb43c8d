#include "app/cli/task.h"

#include <algorithm>
#include <numeric>

#include "app/cli/doubts.h"
#include "app/cli/flags.h"
#include "app/cli/option_values.h"
#include "app/cli/outputs.h"
#include "app/cli/reading_watch.h"
#include "core/problem/checker.h"
#include "io/input_error.h"
#include "io/read_tour.h"
#include "io/report/verdicts.h"
#include "io/stored/part_file.h"
#include "io/stored/part_result.h"
#include "io/writers/result_json.h"

namespace tspcp {
namespace {

// Empty if no file is named.
Tour load_feasible_tour(const std::string& path, Objective objective, Instance& instance) {
  if (path.empty()) return {};
  const Source source = load_source(path);
  TourFile file = read_tour(source, instance);
  const Verdict verdict = check_tour(instance, file.tour, objective, report::vocabulary_of(instance));
  if (!verdict.feasible()) {
    throw InputError(source.file, 0, "the tour breaks a rule: " + verdict.violations.front().message);
  }
  instance.warnings.insert(instance.warnings.end(), file.warnings.begin(), file.warnings.end());
  return std::move(file.tour);
}

void require_fitting_charges(const ReadOptions& reading, Objective objective) {
  if (objective == Objective::kCost || (reading.late_cost.empty() && reading.skip_cost.empty())) return;
  throw UsageError(std::string(reading.late_cost.empty() ? "--skip-cost" : "--late-cost") +
                   " adds to the cost of a tour, so it does not go with --objective " +
                   std::string(name_of(objective)) +
                   (reading.objective ? "" : ", which this layout implies; add --objective cost"));
}

Task whole_task(const InstanceText& text, const Options& options) {
  Task task = {read_instance(text.source, text.reading), options.settings};
  if (!text.reading.objective) {
    task.settings.objective = objective_of(task.instance, text.reading);
    require_fitting_charges(text.reading, task.settings.objective);
  }
  if (!options.upper_bound.empty()) {
    task.settings.upper_bound = parse_upper_bound(options.upper_bound, task.decimals());
  }
  return task;
}

// A part solved as another problem than its split's would spoil the merge.
void require_same_problem(const PartLabel& label, const Options& options) {
  for (const FlagGroup& group : flag_groups()) {
    for (const Flag& flag : group.flags) {
      const std::string name = flag.long_name();
      if (group.affects != Affects::kProblem || !options.given.contains(name)) continue;
      if (name == "--objective" && options.settings.objective == label.objective) continue;
      throw UsageError(name + " is fixed when an instance is split, so it does not apply to a part");
    }
  }
}

Task part_task(PartFile file, const Options& options) {
  require_same_problem(file.label, options);
  Task task = {std::move(file.instance), options.settings, file.label, std::move(file.part)};
  task.settings.objective = file.label.objective;
  task.settings.upper_bound = file.label.upper_bound;
  return task;
}

InstanceText load_text(const std::string& path, const Options& options) {
  if (std::ranges::count(input_paths(options), "-") > 1)
    throw UsageError("only one file can be standard input");
  validate(options.settings);
  require_fitting_charges(options.reading, options.settings.objective);
  InstanceText text = {load_source(path), options.reading};
  if (!options.stops_file.empty()) text.reading.stops = load_source(options.stops_file);
  return text;
}

Task read_task(const InstanceText& text, const Options& options) {
  std::optional<PartFile> part = read_part_file(text.source);
  Task task = part ? part_task(std::move(*part), options) : whole_task(text, options);
  const Objective objective = task.settings.objective;
  task.settings.initial_tour = load_feasible_tour(options.initial_tour_file, objective, task.instance);
  task.settings.known_tour = load_feasible_tour(options.known_tour_file, objective, task.instance);
  task.settings.threads = options.threads ? *options.threads : available_cores();
  for (const std::string& doubt : doubts_about(options)) task.instance.warnings.push_back(doubt);
  return task;
}

}  // namespace

Task load_task(const std::string& path, const Options& options) {
  return load_text_and_task(path, options).second;
}

std::pair<InstanceText, Task> load_text_and_task(const std::string& path, const Options& options) {
  const ReadingWatch watch(path == "-" ? kStandardInput : path, options.settings);
  InstanceText text = load_text(path, options);
  Task task = read_task(text, options);
  return {std::move(text), std::move(task)};
}

void require_whole_instance(const Task& task) {
  if (task.label)
    throw UsageError("this command needs a whole instance, not a part of " + task.instance.file);
}

Result solve_task(const Task& task, const Hooks& hooks) {
  if (!task.label) return solve(task.instance, task.settings, hooks);

  if (task.settings.certify) throw UsageError("a certificate cannot cover a part of a split");
  Result result = solve_part(task.instance, task.part, task.settings, hooks);
  if (result.status == Status::kInfeasible) {
    // No smaller set of stops is to blame: the cause may be the split's own branching.
    std::vector<int> every_node(task.instance.size());
    std::iota(every_node.begin(), every_node.end(), 0);
    result.conflict = Conflict{every_node, "this part holds no tour; other parts may"};
  }
  return result;
}

Json task_result_json(const Task& task, const Result& result) {
  return task.label ? part_result_json(task.instance, *task.label, result)
                    : result_json(task.instance, result);
}

}  // namespace tspcp
