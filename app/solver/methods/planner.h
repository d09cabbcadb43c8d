// Drives the local search that may add and drop stops, on each thread. A call does nothing if that is
// switched off.
#pragma once

#include <functional>
#include <memory>
#include <mutex>
#include <vector>

#include "app/solver/run/context.h"
#include "core/heuristics/selective/plan_search.h"
#include "relaxations/layered/tree/cutter.h"

namespace tspcp {

class Planner {
 public:
  explicit Planner(const Context& context) : context_(context), searches_(2 * context.settings().threads) {}

  bool can_improve() const { return context_.uses(Technique::kPlans); }
  // Anneals for so much work of each thread.
  void improve(Work work);
  // The same on one thread of the tree, from an order of some nodes.
  void improve_from(std::span<const int> order, Work work, int thread = 0);
  // Runs `work` while the other threads anneal.
  void improve_beside(const std::function<void()>& work);
  // Returns a function for the thread's linear program to call after each solve. It anneals from the rounded
  // solution, for a share of the program's work.
  std::function<void(const layered::Cutter&)> follower(int thread);

 private:
  // The latest rounded solution of a program, for a thread beside it, with the work that it has earned.
  struct Lead {
    Tour order;
    Work work = 0;
  };

  void anneal_beside(PlanSearch& search, const Halt& done);
  // Calls `use` with one of the searches, and counts its time as that of the heuristics.
  void with_search(int number, const std::function<void(PlanSearch&)>& use);

  const Context& context_;
  // A further thread of the tree may run while one of improve_beside() does, so each has a search of its own.
  std::vector<std::unique_ptr<PlanSearch>> searches_;
  Work last_turn_ = 0;
  bool has_company_ = false;  // Other threads anneal beside the first.
  std::mutex lead_mutex_;
  Lead lead_;
};

}  // namespace tspcp
