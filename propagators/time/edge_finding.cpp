#include "propagators/time/edge_finding.h"

#include <algorithm>
#include <numeric>

namespace tspcp {

EdgeFinding::EdgeFinding(Model& model)
    : Propagator(model, "edge-finding", kArcsChanged | kTimesChanged),
      durations_(model.nodes()),
      tasks_(model.nodes()),
      by_deadline_(model.nodes()),
      tree_(model.nodes()) {
  std::iota(by_deadline_.begin(), by_deadline_.end(), 0);
}

bool EdgeFinding::measure_durations() {
  for (int node = 0; node < model_.nodes(); ++node) {
    if (arcs_.next(node).empty()) return false;
    Time least = kInfinity;
    for (const Link link : arcs_.next(node))
      least = std::min(least, model_.circuit().travel(node, link.node));
    durations_[node] = least;
  }
  return true;
}

// Every task ends by the sink's latest start. A missing deadline is merely a very late one, and the model
// ignores the bounds that follow from it.
void EdgeFinding::list_tasks(bool backwards) {
  for (int node = 0; node < model_.nodes(); ++node) {
    const Time release = model_.earliest(node);
    const Time deadline = std::min(model_.latest(node) + durations_[node], model_.latest(model_.sink()));
    tasks_[node] = {node, backwards ? -deadline : release, durations_[node], backwards ? -release : deadline};
  }
  std::ranges::sort(tasks_, {}, &Task::release);
  std::ranges::sort(by_deadline_, {}, [this](int task) { return -tasks_[task].deadline; });
  for (int task = 0; task < tasks_.size(); ++task)
    tree_.set(task, tasks_[task].release, tasks_[task].duration);
  tree_.build();
}

bool EdgeFinding::delay(const Task& task, Time release, bool backwards) {
  return backwards ? model_.lower_latest(task.node, -release - task.duration)
                   : model_.raise_earliest(task.node, release);
}

// The required tasks are those due by some deadline, and the optional ones those due later.
bool EdgeFinding::sweep(bool backwards) {
  list_tasks(backwards);
  if (!backwards && !model_.raise_earliest(model_.sink(), tree_.end())) return false;
  for (const int last_due : by_deadline_) {
    const Time deadline = tasks_[last_due].deadline;
    if (tree_.end() > deadline) return false;
    while (tree_.end_with_optional() > deadline) {
      const int follower = tree_.worst_optional();
      if (!delay(tasks_[follower], tree_.end(), backwards)) return false;
      tree_.remove(follower);
    }
    tree_.make_optional(last_due);
  }
  return true;
}

bool EdgeFinding::propagate() { return measure_durations() && sweep(false) && sweep(true); }

}  // namespace tspcp
