#include <cmath>

#include "app/solver/methods/planner.h"
#include "core/search/machine/team.h"
#include "relaxations/layered/tree/rounding.h"

namespace tspcp {
namespace {

// A shorter turn ends before another thread has its neighbour lists.
constexpr Work kPlansWorthAThread = 0.02;

std::int64_t plan_ticks(Work work) { return std::llround(kPlanTicks.ticks(work)); }

}  // namespace

void Planner::with_search(int thread, const std::function<void(PlanSearch&)>& use) {
  const double started = context_.run.limits().elapsed();
  std::unique_ptr<PlanSearch>& search = searches_[thread];
  if (!search)
    search = std::make_unique<PlanSearch>(context_.circuit, scramble(context_.settings().seed) + thread,
                                          context_.halt);
  use(*search);
  context_.run.add_heuristic_seconds(context_.run.limits().elapsed() - started);
}

void Planner::improve_beside(const std::function<void()>& work) {
  Halt done(&context_.halt);
  Team team([&done] { done.request(); });
  for (int thread = 1; can_improve() && last_turn_ >= kPlansWorthAThread && thread < std::ssize(searches_);
       ++thread) {
    team.add([&, thread] {
      while (!done.requested() && !context_.over())
        with_search(thread, [&](PlanSearch& search) {
          search.improve(context_.incumbent, plan_ticks(0.9 * last_turn_), done);
        });
    });
  }
  work();
  done.request();
  team.join();
}

void Planner::improve(Work work) {
  if (!can_improve()) return;
  last_turn_ = work;
  improve_beside([&] {
    with_search(
        0, [&](PlanSearch& search) { search.improve(context_.incumbent, plan_ticks(work), context_.halt); });
  });
}

void Planner::improve_from(std::span<const int> order, Work work, int thread) {
  if (!can_improve()) return;
  with_search(thread, [&](PlanSearch& search) {
    search.improve_from(order, context_.incumbent, plan_ticks(work), context_.halt);
  });
}

std::function<void(const layered::Cutter&)> Planner::follower(int thread) {
  if (!can_improve()) return nullptr;
  return [this, thread, random = Random(context_.settings().seed + thread), paid = 0.0,
          calls = 0](const layered::Cutter& cutter) mutable {
    // Each attempt waits for more work than the last, since the short ones have been tried.
    const Work earned = 0.2 * cutter.work() - paid;
    if (earned < 2e-5 * context_.circuit.choices().count() * (1 + 0.1 * calls)) return;
    paid += earned;
    ++calls;
    improve_from(layered::rounded_order(cutter.graph(), cutter.program().solution(), random), earned, thread);
  };
}

}  // namespace tspcp
