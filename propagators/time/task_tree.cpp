#include "propagators/time/task_tree.h"

#include <algorithm>
#include <bit>

namespace tspcp {

TaskTree::TaskTree(int tasks)
    : first_leaf_(static_cast<int>(std::bit_ceil(static_cast<unsigned>(tasks)))), nodes_(2 * first_leaf_) {}

void TaskTree::set(int task, Time release, Time duration) {
  nodes_[first_leaf_ + task] = {duration, release + duration, duration, release + duration};
}

void TaskTree::summarise(int node) {
  const Summary& early = nodes_[2 * node];
  const Summary& late = nodes_[2 * node + 1];
  nodes_[node] = {
      .work = early.work + late.work,
      .end = std::max(early.end + late.work, late.end),
      .work_with_optional =
          std::max(early.work_with_optional + late.work, early.work + late.work_with_optional),
      .end_with_optional = std::max(
          {early.end_with_optional + late.work, early.end + late.work_with_optional, late.end_with_optional}),
  };
}

void TaskTree::build() {
  for (int node = first_leaf_ - 1; node >= 1; --node) summarise(node);
}

void TaskTree::update_above(int leaf) {
  for (int node = leaf / 2; node >= 1; node /= 2) summarise(node);
}

void TaskTree::make_optional(int task) {
  nodes_[first_leaf_ + task].work = 0;
  nodes_[first_leaf_ + task].end = kLongAgo;
  update_above(first_leaf_ + task);
}

void TaskTree::remove(int task) {
  nodes_[first_leaf_ + task] = {};
  update_above(first_leaf_ + task);
}

// Follows the terms that gave the maxima in summarise().
int TaskTree::worst_optional() const {
  int node = 1;
  bool adds_work = false;  // rather than setting the end
  while (node < first_leaf_) {
    const Summary& whole = nodes_[node];
    const Summary& early = nodes_[2 * node];
    const Summary& late = nodes_[2 * node + 1];
    const bool is_early = adds_work ? whole.work_with_optional == early.work_with_optional + late.work
                                    : whole.end_with_optional == early.end_with_optional + late.work;
    if (!adds_work && !is_early) adds_work = whole.end_with_optional != late.end_with_optional;
    node = 2 * node + (is_early ? 0 : 1);
  }
  return node - first_leaf_;
}

}  // namespace tspcp
