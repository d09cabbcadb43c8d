// One instance with its settings, read from the files that the options name.
#pragma once

#include <optional>
#include <string>

#include "app/cli/options.h"
#include "app/solver/solver.h"
#include "io/writers/json.h"

namespace tspcp {

struct Task {
  Instance instance;
  Settings settings;

  int decimals() const { return instance.decimals(settings.objective); }
};

// Throws InputError or UsageError.
Task load_task(const std::string& path, const Options& options);

Result solve_task(const Task& task, const Hooks& hooks);
Json task_result_json(const Task& task, const Result& result);

}  // namespace tspcp
