#include "app/solver/cheapest_order.h"

#include <numeric>

#include "app/solver/solver.h"
#include "core/problem/rules.h"
#include "core/search/machine/limits.h"
#include "core/search/machine/resources.h"

namespace tspcp {
namespace {

// Local search has already made the order short, so little is left to gain. The further solve gets this share
// of a time limit, and otherwise the larger of so many seconds and that share of the time so far.
constexpr double kShareForOrder = 0.03;
constexpr double kSecondsForOrder = 0.3;

}  // namespace

Result in_cheapest_order(const Instance& instance, const Settings& settings, const Hooks& hooks,
                         const std::function<Result(const Settings&)>& choose) {
  if (settings.objective != Objective::kPrize) return choose(settings);
  Settings sooner = settings;
  if (sooner.time_limit) *sooner.time_limit *= 1 - kShareForOrder;
  Result result = choose(sooner);
  if (result.tour.size() < 2) return result;

  const Limits clock{hooks.started};
  const double end = clock.elapsed() + std::max(kSecondsForOrder, kShareForOrder * clock.elapsed());
  Settings by_cost{.initial_tour = Tour(result.tour.size()),
                   .time_limit = std::min(end, settings.time_limit.value_or(end)),
                   .memory_limit_mb = settings.memory_limit_mb,
                   .seed = settings.seed};
  std::iota(by_cost.initial_tour.begin(), by_cost.initial_tour.end(), 0);
  const Instance chosen = restricted(instance, result.tour, kRulesOnFullTours);
  const Tour order = solve(chosen, by_cost, {.started = hooks.started, .interrupt = hooks.interrupt}).tour;
  for (std::size_t k = 0; k < order.size(); ++k) result.tour[k] = static_cast<int>(chosen.ids[order[k]]);

  Verdict verdict = check_tour(instance, result.tour, Objective::kPrize);
  if (!verdict.feasible() || verdict.value != result.value)
    throw std::logic_error("the cheapest order of the chosen stops breaks a rule");
  if (!result.schedule.empty()) result.schedule = std::move(verdict.schedule);
  result.stats.seconds = clock.elapsed();
  result.stats.cpu_seconds = cpu_seconds();
  return result;
}

}  // namespace tspcp
