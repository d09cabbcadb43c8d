// Drives the local search of a selective circuit on each thread. A call does nothing if that is switched off.
#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "app/solver/run/context.h"
#include "core/heuristics/selective/plan_search.h"
#include "relaxations/layered/tree/cutter.h"

namespace tspcp {

class Planner {
 public:
  explicit Planner(const Context& context) : context_(context), searches_(context.settings().threads) {}

  bool can_improve() const { return context_.uses(Technique::kPlans); }
  // Anneals for so much work of each thread.
  void improve(Work work);
  // The same on the first thread, from an order of some nodes.
  void improve_from(std::span<const int> order, Work work, int thread = 0);
  // Runs `work` while the other threads anneal.
  void improve_beside(const std::function<void()>& work);
  // Returns a function for the thread's linear program to call after each solve. It anneals from the rounded
  // solution, for a share of the program's work.
  std::function<void(const layered::Cutter&)> follower(int thread);

 private:
  // Calls `use` with the thread's search, and counts its time as that of the heuristics.
  void with_search(int thread, const std::function<void(PlanSearch&)>& use);

  const Context& context_;
  std::vector<std::unique_ptr<PlanSearch>> searches_;
  Work last_turn_ = 0;
};

}  // namespace tspcp
