#include "io/readers/draft/late_costs.h"

#include <algorithm>
#include <cmath>

#include "core/problem/goal.h"
#include "io/readers/draft/timetable.h"
#include "io/readers/text/text.h"

namespace tspcp::readers {
namespace {

using LateCosts = std::vector<std::optional<Decimal>>;

Decimal read_rate(const Input& input, Token cell, const std::string& what) {
  const Decimal rate = input.number(cell, what);
  if (rate.digits < 0) input.fail(cell.place, what + " " + excerpt(cell.place) + " is negative");
  return rate;
}

// 10 for an hour is no exact amount for a minute.
LateCosts per_unit_of_time(Draft& draft) {
  constexpr double kFourDigits = 1000;
  const double stated = draft.late_costs_per;
  const double wanted = seconds_in(draft.time_unit);
  LateCosts rates = draft.late_costs;
  if (stated > 0 && stated != seconds_in(Unit::kMinutes) && wanted == 0) {
    draft.warn(
        "the times have no unit, so the late costs count for each unit of delay, whatever their heading "
        "says; --time-unit gives the times one");
  }
  if (stated == 0 || wanted == 0 || stated == wanted) return rates;
  bool rounded = false;
  for (std::optional<Decimal>& rate : rates) {
    if (!rate) continue;
    double digits = std::min(to_double(*rate) * wanted / stated, static_cast<double>(kInfinity));
    const auto is_whole = [&] { return std::abs(digits - std::round(digits)) <= 1e-12 * digits; };
    for (rate->decimals = 0; !is_whole() && digits < kFourDigits; ++rate->decimals) digits *= 10;
    rounded |= !is_whole();
    rate->digits = std::llround(digits);
  }
  if (rounded) {
    draft.warn("the late costs are rounded to four digits as costs per " +
               std::string(symbol_of(draft.time_unit)));
  }
  return rates;
}

LateCosts given_late_costs(const Input& input, const ReadOptions& options, Draft& draft) {
  LateCosts rates = per_unit_of_time(draft);
  if (rates.empty() && options.late_cost.empty()) return rates;
  rates.resize(draft.size());
  if (options.late_cost.empty()) return rates;
  const Decimal rate = read_rate(input, std::string_view(options.late_cost), "--late-cost");
  for (int node = 0; node < draft.size(); ++node) {
    if (!rates[node] && node != draft.instance.start) rates[node] = rate;
  }
  return rates;
}

[[noreturn]] void fail_on_size(const Input& input, int decimals) {
  input.fail(
      "the late costs are too large or too fine: counted with " + counted(decimals, "decimal") +
      ", the value of a tour with the longest possible delays could pass 2^53; use smaller or rounder ones");
}

}  // namespace

void read_late_cost(const Input& input, Token cell, int node, Draft& draft) {
  if (cell.text.empty() || (is_placeholder(cell.text) && !is_number(cell.text))) return;
  if (std::ssize(draft.late_costs) <= node) draft.late_costs.resize(node + 1);
  draft.late_costs[node] = read_rate(input, cell, "the late cost");
}

void apply_late_costs(const Input& input, const ReadOptions& options, Draft& draft) {
  Instance& instance = draft.instance;
  const LateCosts rates = given_late_costs(input, options, draft);
  if (rates.empty()) return;
  int decimals = instance.cost_decimals;
  for (const std::optional<Decimal>& rate : rates) {
    instance.late_costs.push_back(rate ? std::optional<Cost>(0) : std::nullopt);
    if (rate && rate->digits > 0) decimals = std::max(decimals, rate->decimals + instance.time_decimals);
  }
  if (!Goal(instance, Objective::kCost).charges_lateness)
    return draft.warn("the late costs change nothing: no stop that has one ever closes");

  refine_costs(input, decimals, "the late costs", instance);
  for (int node = 0; node < instance.size(); ++node) {
    if (const std::optional<Decimal> rate = rates[node]; rate && rate->digits > 0)
      instance.late_costs[node] = rescale(*rate, decimals - instance.time_decimals).value_or(kInfinity);
  }
  if (instance.size() * instance.costs.magnitude_bound() + most_late_charges(instance) > kMaxTotal)
    fail_on_size(input, decimals);
}

}  // namespace tspcp::readers
