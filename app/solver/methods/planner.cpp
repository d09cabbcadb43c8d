#include "app/solver/methods/planner.h"

#include <cmath>
#include <utility>

#include "app/solver/methods/shrinking_share.h"
#include "core/search/machine/team.h"
#include "relaxations/layered/tree/rounding.h"

namespace tspcp {
namespace {

// Annealing from the rounded solutions gets this share. With less, the tours of orienteering instances with a
// thousand nodes were worse. One short attempt says little, so the share shrinks slowly.
constexpr ShrinkingShare kFollowerShare{.first = 0.3, .factor = 0.98, .least = 0.04};
// The first attempt waits until it has enough work for a few steps at each cluster, and each later one for a
// tenth of that more, since the short ones have been tried.
constexpr Work kFirstAttemptPerCluster = 2e-5;
constexpr double kAttemptGrowth = 0.1;

// A thread of its own can give a rounded solution so many times what it has earned, and still keep up with
// the program.
constexpr double kLeadFactor = 1 / kFollowerShare.first;

// A shorter turn ends before another thread has its neighbour lists.
constexpr Work kPlansWorthAThread = 0.02;

std::int64_t plan_ticks(Work work) { return std::llround(kPlanTicks.ticks(work)); }

}  // namespace

void Planner::with_search(int number, const std::function<void(PlanSearch&)>& use) {
  const double started = context_.run.limits().elapsed();
  std::unique_ptr<PlanSearch>& search = searches_[number];
  if (!search)
    search = std::make_unique<PlanSearch>(context_.circuit, scramble(context_.settings().seed) + number,
                                          context_.halt);
  use(*search);
  context_.run.add_heuristic_seconds(context_.run.limits().elapsed() - started);
}

void Planner::anneal_beside(PlanSearch& search, const Halt& done) {
  std::unique_lock lock(lead_mutex_);
  const Lead lead = std::exchange(lead_, {});
  lock.unlock();
  lead.order.empty()
      ? search.improve(context_.incumbent, plan_ticks(0.9 * last_turn_), done)
      : search.improve_from(lead.order, context_.incumbent, plan_ticks(kLeadFactor * lead.work), done);
}

void Planner::improve_beside(const std::function<void()>& work) {
  Halt done(&context_.halt);
  Team team([&done] { done.request(); });
  has_company_ = can_improve() && last_turn_ >= kPlansWorthAThread && context_.settings().threads > 1;
  for (int thread = 1; has_company_ && thread < context_.settings().threads; ++thread) {
    team.add([&, thread] {
      while (!done.requested() && !context_.over())
        with_search(thread, [&](PlanSearch& search) { anneal_beside(search, done); });
    });
  }
  work();
  done.request();
  team.join();
  has_company_ = false;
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
  with_search(thread == 0 ? 0 : context_.settings().threads + thread, [&](PlanSearch& search) {
    search.improve_from(order, context_.incumbent, plan_ticks(work), context_.halt);
  });
}

std::function<void(const layered::Cutter&)> Planner::follower(int thread) {
  if (!can_improve()) return nullptr;
  struct Account {
    Work seen = 0;    // of the program
    Work earned = 0;  // and not yet spent
    int attempts = 0;
    int vain_attempts = 0;  // in a row
  };
  return [this, thread, random = Random(context_.settings().seed + thread),
          own = Account()](const layered::Cutter& cutter) mutable {
    own.earned +=
        kFollowerShare.after(own.vain_attempts) * (cutter.work() - std::exchange(own.seen, cutter.work()));
    if (own.earned <
        kFirstAttemptPerCluster * context_.circuit.choices().count() * (1 + kAttemptGrowth * own.attempts))
      return;
    ++own.attempts;
    Lead lead{layered::rounded_order(cutter.graph(), cutter.program().solution(), random),
              std::exchange(own.earned, 0)};
    if (thread == 0 && has_company_) {
      const std::scoped_lock lock(lead_mutex_);
      lead_ = std::move(lead);
      return;
    }
    const Cost cutoff = context_.incumbent.cutoff();
    improve_from(lead.order, lead.work, thread);
    own.vain_attempts = context_.incumbent.cutoff() < cutoff ? 0 : own.vain_attempts + 1;
  };
}

}  // namespace tspcp
