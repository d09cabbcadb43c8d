// One instance, or one part of one, with its settings, read from the files that the options name.
#pragma once

#include <optional>
#include <string>
#include <utility>

#include "app/cli/options.h"
#include "app/solver/solver.h"
#include "io/stored/instance_text.h"
#include "io/stored/part_label.h"
#include "io/writers/json.h"
#include "io/writers/value_scale.h"

namespace tspcp {

struct Task {
  Instance instance;
  Settings settings;
  std::optional<PartLabel> label;  // for a part
  Part part;                       // unused without a label

  int decimals() const { return instance.decimals(settings.objective); }
  ValueScale scale() const { return scale_of(instance, settings.objective); }
};

// Both throw InputError or UsageError, and read under a ReadingWatch. The text is what the task was made of.
Task load_task(const std::string& path, const Options& options);
std::pair<InstanceText, Task> load_text_and_task(const std::string& path, const Options& options);

// Throws UsageError for a part.
void require_whole_instance(const Task& task);

Result solve_task(const Task& task, const Hooks& hooks);
Json task_result_json(const Task& task, const Result& result);

}  // namespace tspcp
