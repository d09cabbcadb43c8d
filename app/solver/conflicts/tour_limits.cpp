// The limits on a whole tour, which no excerpt keeps: that on its cost, the break and the capacity.
#include <algorithm>
#include <numeric>

#include "app/solver/conflicts/explanations.h"
#include "app/solver/conflicts/words.h"
#include "core/problem/decimal.h"

namespace tspcp::conflicts {
namespace {

std::string amount_text(const Instance& instance, Amount amount) {
  return format_decimal(amount, instance.load_decimals);
}

Explanation too_heavy(const Instance& instance, std::vector<int> stops, const std::string& what,
                      Amount amount) {
  if (amount <= instance.capacity.value_or(kInfinity)) return std::nullopt;
  return Conflict{std::move(stops),
                  what + " " + amount_text(instance, amount) + ", and the capacity is " +
                      amount_text(instance, instance.capacity.value()),
                  false, true};
}

Explanation too_much_in_all(const Instance& instance, const std::vector<Amount>& amounts,
                            const std::string& what) {
  std::vector<int> stops;
  for (int stop = 0; stop < std::ssize(amounts); ++stop) {
    if (amounts[stop] > 0) stops.push_back(stop);
  }
  return too_heavy(instance, std::move(stops), what, std::reduce(amounts.begin(), amounts.end()));
}

// What the cheapest tour costs, as far as a short solve can tell; empty if that finds none. A tour that may
// leave late to owe no break could cost less.
std::string cheapest_text(const Instance& instance, const Settings& settings, const Timer& timer,
                          Solver solver) {
  constexpr double kMostSecondsToPrice = 1;
  if (timer.has_run_out()) return "";
  const Settings cheapest{.explain_infeasibility = false,
                          .time_limit = std::clamp(timer.seconds_left(), 1e-6, kMostSecondsToPrice),
                          .memory_limit_mb = settings.memory_limit_mb};
  const Result result = solver(instance, cheapest, {.interrupt = timer.interrupt()});
  if (!result.value) return "";
  const bool is_proved =
      result.status == Status::kOptimal && !(instance.rest && settings.objective == Objective::kDuration);
  return std::string("; the cheapest ") + (is_proved ? "" : "found ") + "costs " +
         format_decimal(*result.value, instance.cost_decimals);
}

}  // namespace

Explanation plain_overload(const Instance& instance) {
  if (Explanation found = too_much_in_all(instance, instance.deliveries,
                                          "the deliveries are all on board at the start; they add up to"))
    return found;
  if (Explanation found = too_much_in_all(instance, instance.pickups,
                                          "the pickups are all on board at the end; they add up to"))
    return found;
  for (const auto [from, to, amount] : instance.shipments) {
    const std::string what =
        "the shipment from " + stop_text(instance, from) + " to " + stop_text(instance, to) + " is";
    if (Explanation found = too_heavy(instance, {from, to}, what, amount)) return found;
  }
  return std::nullopt;
}

Instance without_limits(Instance instance) {
  instance.max_cost.reset();
  instance.rest.reset();
  instance.capacity.reset();
  return instance;
}

Blame blame_limit(const Instance& instance, const Settings& settings, const Timer& timer, Solver solver) {
  Instance fewer = instance;
  // Returns whether that ends the search.
  const auto try_fewer = [&](Blame& blame, const std::string& reason) {
    const Status status = first_tour_or_proof(fewer, settings, timer.half(), solver);
    if (status == Status::kInfeasible) return false;
    blame.is_elsewhere = false;
    if (status != Status::kUnknown) blame.reason = reason;
    return true;
  };
  Blame blame;
  if (const std::optional<Cost> limit = std::exchange(fewer.max_cost, std::nullopt)) {
    blame.is_beside_time =
        try_fewer(blame, "every tour that obeys the other rules costs more than the limit of " +
                             format_decimal(*limit, instance.cost_decimals));
    if (!blame.reason.empty()) blame.reason += cheapest_text(fewer, settings, timer.half(), solver);
    if (blame.is_beside_time) return blame;
  }
  if (const std::optional<Break> rest = std::exchange(fewer.rest, std::nullopt)) {
    if (try_fewer(blame, "no tour that obeys the other rules has time for the break of " +
                             span_text(instance, rest->duration) + ", which must start from " +
                             moment_text(instance, rest->window.open) + " to " +
                             moment_text(instance, rest->window.close)))
      return blame;
  }
  if (const std::optional<Amount> capacity = std::exchange(fewer.capacity, std::nullopt)) {
    blame.is_beside_time =
        try_fewer(blame, "every tour that obeys the other rules carries more than the capacity of " +
                             amount_text(instance, *capacity) + " at some point");
  }
  return blame;
}

}  // namespace tspcp::conflicts
