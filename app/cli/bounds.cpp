// `tspcp bounds FILE`

#include "app/cli/commands.h"
#include "app/cli/outputs.h"
#include "app/cli/progress.h"
#include "app/cli/task.h"
#include "io/report/terminal.h"
#include "io/writers/bounds_json.h"

namespace tspcp {

int run_bounds(const Invocation& call) {
  require_safe_outputs(call.options);
  const Task task = load_task(call.options.paths.front(), call.options);
  require_whole_instance(task);
  introduce(task.instance, call.console);

  const BoundsReport bounds = root_bounds(task.instance, task.settings, watch(task, call));

  const int status = deliver(bounds_json(task.instance, bounds), call);
  call.console.info(report::bounds_table(task.instance, bounds));
  return status;
}

}  // namespace tspcp
