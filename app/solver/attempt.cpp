#include "app/solver/attempt.h"

#include <new>

namespace tspcp {

namespace {

// The readers check times only where the file has some.
const Instance& with_valid_times(const Instance& instance, Objective objective) {
  const Weights& times = instance.times ? *instance.times : instance.costs;
  if (objective != Objective::kMakespan || times.is_geometric() || times.is_sparse()) return instance;
  for (int from = 0; from < instance.size(); ++from) {
    for (int to = 0; to < instance.size(); ++to) {
      if (times(from, to) >= 0) continue;
      throw UsageError(
          "--objective makespan takes the costs as times, which may not be negative, but the arc from " +
          std::to_string(instance.ids[from]) + " to " + std::to_string(instance.ids[to]) + " is");
    }
  }
  return instance;
}

}  // namespace

Attempt::Attempt(const Instance& instance, const Settings& settings, const Hooks& hooks, bool directed)
    : instance_(with_valid_times(instance, settings.objective)),
      run_(settings, hooks),
      circuit_(instance, settings.objective, directed),
      incumbent_(circuit_, std::clamp(settings.upper_bound.value_or(kInfinity), -4 * kMaxTotal, kInfinity)),
      stop_(&run_.stop()),
      job_{run_, circuit_, incumbent_, stop_} {
  incumbent_.on_change([this] {
    run_.report(incumbent_);
    if (incumbent_.closed()) stop_.request();
  });
  if (!settings.known_tour.empty()) job_.known_tour = circuit_.from_stops(settings.known_tour);
  if (!settings.initial_tour.empty()) incumbent_.offer(circuit_.from_stops(settings.initial_tour));
  if (circuit_.contradictory()) incumbent_.raise_lower_bound(kInfinity);
}

void Attempt::guarded(const std::function<void()>& work) {
  try {
    if (!job_.over()) work();
  } catch (const std::bad_alloc&) {
    run_.stop().request(StopReason::kMemoryLimit);
  }
}

Result Attempt::result() {
  const Settings& settings = run_.settings();
  Result result{.objective = settings.objective, .value = incumbent_.value(), .warnings = instance_.warnings};
  if (const Cost bound = incumbent_.lower_bound(); std::abs(bound) < kInfinity)
    result.lower_bound = std::min(bound, result.value.value_or(bound));
  if (result.value) {
    result.tour = circuit_.to_stops(incumbent_.tour());
    Verdict verdict = check_tour(instance_, result.tour);
    if (!verdict.feasible())
      throw std::logic_error("the solver's tour breaks a rule: " + verdict.violations[0].message);
    if (verdict.value(settings.objective) != *result.value)
      throw std::logic_error("the checker prices the solver's tour differently");
    if (instance_.timed() || circuit_.makespan()) result.schedule = std::move(verdict.schedule);
  }
  if (incumbent_.closed()) {
    result.status = result.value           ? Status::kOptimal
                    : settings.upper_bound ? Status::kCutoff
                                           : Status::kInfeasible;
  } else {
    result.status = result.value ? Status::kFeasible : Status::kUnknown;
    result.stopped_by = run_.stop().reason();
  }
  run_.describe(result);
  return result;
}

}  // namespace tspcp
