#include "io/writers/itinerary.h"

#include <algorithm>
#include <cmath>

#include "io/writers/text.h"

namespace tspcp {
namespace {

// A list that `tspcp check` is given may repeat stops without end, so sums stop at infinity.
void add_up(Time& total, Time more) { total = std::clamp(total + more, -kInfinity, kInfinity); }

}  // namespace

Totals Itinerary::totals() const {
  Totals totals;
  totals.depart = schedule.front().arrival;
  totals.finish = schedule.back().departure;
  for (std::size_t i = 0; i < schedule.size(); ++i) {
    const Visit& visit = schedule[i];
    if (i > 0) add_up(totals.travel, visit.arrival - schedule[i - 1].departure);
    add_up(totals.wait, wait_before(instance, visit));
    add_up(totals.service, visit.departure - visit.start);
    add_up(totals.late, lateness(instance, visit));
    if (!visit.break_start || !instance.rest) continue;
    totals.rest = instance.rest->duration;
    if (*visit.break_start < visit.arrival) totals.travel -= totals.rest;
  }
  return totals;
}

std::optional<TakenBreak> Itinerary::taken_break() const {
  for (std::size_t i = 1; instance.rest && i < schedule.size(); ++i) {
    if (const std::optional<Time> start = schedule[i].break_start)
      return TakenBreak{schedule[i - 1].node, *start, *start + instance.rest->duration};
  }
  return std::nullopt;
}

std::optional<Amount> Itinerary::peak_load() const {
  const std::vector<Amount> loads = loads_along(instance, tour);
  return loads.empty() ? std::nullopt : std::optional(std::ranges::max(loads));
}

Time wait_before(const Instance& instance, const Visit& visit) {
  const bool rests_here = instance.rest && visit.break_start >= visit.arrival;
  return visit.start - visit.arrival - (rests_here ? instance.rest->duration : 0);
}

bool Itinerary::shows_lateness() const {
  return timed() && (!instance.late_costs.empty() || !late_stops(instance, schedule).empty());
}

Cost Itinerary::cost() const {
  Cost total = 0;
  for_each_step([&total](const Step& step) { total = step.total; });
  return total;
}

Cost Itinerary::late_charges() const {
  Cost charges = 0;
  for (const Visit& visit : schedule)
    charges += instance.late_cost(visit.node).value_or(0) * lateness(instance, visit);
  return charges;
}

Cost Itinerary::skip_charges() const {
  if (instance.skip_costs.empty()) return 0;
  Cost charges = 0;
  for (const int node : skipped()) charges += instance.skip_costs[node].value_or(0);
  return charges;
}

Time lateness(const Instance& instance, const Visit& visit) {
  if (instance.windows.empty() || instance.windows[visit.node].empty()) return 0;
  return std::max<Time>(0, visit.start - instance.windows[visit.node].back().close);
}

std::vector<int> late_stops(const Instance& instance, std::span<const Visit> schedule) {
  std::vector<int> stops;
  for (const Visit& visit : schedule) {
    if (lateness(instance, visit) > 0) stops.push_back(visit.node);
  }
  return stops;
}

std::string stop_name(const Instance& instance, int node) {
  if (!instance.names.empty() && !instance.names[node].empty()) return instance.names[node];
  if (!instance.labels.empty() && !instance.labels[node].empty()) return instance.labels[node];
  return std::to_string(instance.ids[node]);
}

std::string time_unit_of(const Instance& instance) {
  if (instance.seconds_per_time_unit == 0) return instance.read.time_unit;
  return instance.seconds_per_time_unit == 1 ? "s" : "min";
}

std::string clock_stamp(const Instance& instance, Time time) {
  const double exact = unscaled(time, instance.time_decimals) * instance.seconds_per_time_unit;
  const std::int64_t seconds = std::llround(std::min<double>(std::abs(exact), kInfinity));
  std::string stamp = exact <= -0.5 ? "-" : "";
  stamp.append(two_digits(seconds / 3600)).append(1, ':').append(two_digits(seconds / 60 % 60));
  return stamp.append(1, ':').append(two_digits(seconds % 60));
}

}  // namespace tspcp
