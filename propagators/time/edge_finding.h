// The visits are tasks on one machine, as in Focacci, Lodi and Milano (2002): edge finding.
//
// A task lasts from its start of service until the soonest arrival at a successor that it still has.
// If a set of tasks and one more cannot all be done by the set's deadline, that one follows the
// whole set, and starts no sooner than the set can end. The same holds with time running backwards.
// O(n log n), after one pass over the live arcs. Timed circuits only.
#pragma once

#include <vector>

#include "core/engine/propagator.h"
#include "propagators/time/task_tree.h"

namespace tspcp {

class EdgeFinding : public Propagator {
 public:
  explicit EdgeFinding(Model& model);
  bool propagate() override;

 private:
  struct Task {
    int node = 0;
    Time release = 0;
    Time duration = 0;
    Time deadline = 0;  // for its end
  };

  bool measure_durations();
  void list_tasks(bool backwards);
  bool delay(const Task& task, Time release, bool backwards);
  bool sweep(bool backwards);

  std::vector<Time> durations_;   // by node
  std::vector<Task> tasks_;       // by rising release
  std::vector<int> by_deadline_;  // places in `tasks_`, the latest deadline first
  TaskTree tree_;
};

}  // namespace tspcp
