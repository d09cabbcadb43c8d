// What the fuzzers share. A parser may throw InputError; anything else is a finding.
#pragma once

#include <array>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <functional>
#include <numeric>
#include <string>

#include "core/problem/checker.h"
#include "core/problem/goal.h"
#include "io/input_error.h"
#include "io/read_instance.h"

namespace tspcp::fuzz {

inline void require(bool holds, const char* promise) {
  if (holds) return;
  std::fprintf(stderr, "broken promise: %s\n", promise);
  std::abort();
}

inline Source source_of(const std::uint8_t* data, std::size_t size) {
  return decode_source("fuzz", std::string(reinterpret_cast<const char*>(data), size));
}

// Options that follow from the text, so that the seeds stay ordinary files. Half of all texts get none.
inline ReadOptions options_for(const Source& source) {
  std::size_t bits = std::hash<std::string>()(source.text + source.archive);
  const auto draw = [&bits](std::size_t count) {
    const std::size_t value = bits % count;
    bits /= count;
    return static_cast<int>(value);
  };
  ReadOptions options;
  if (draw(2) == 0) return options;
  if (draw(4) == 0) options.format = layout_names()[draw(layout_names().size())];
  if (draw(3) == 0) options.decimals = draw(19);
  if (draw(3) == 0) options.distance = static_cast<DistanceRule>(draw(8));
  if (draw(2) == 0) options.speed = std::array{1e-9, 0.5, 30.0, 1e9}[draw(4)];
  if (draw(3) == 0) options.time_unit = static_cast<TimeUnit>(draw(2));
  if (draw(4) == 0) options.start = std::array{"any", "1", "id:1", "B"}[draw(4)];
  if (draw(4) == 0) options.end = std::array{"any", "2"}[draw(2)];
  if (draw(5) == 0) options.depart = std::array{"8:00", "5", "2026-03-02 08:00"}[draw(3)];
  if (draw(5) == 0) options.late_cost = std::array{"0", "2.5", "1e12"}[draw(3)];
  if (draw(5) == 0) options.missing = {"0", "-1"};
  if (draw(4) == 0) options.objective = Objective::kPrize;
  if (draw(6) == 0) options.skip_cost = std::array{"0", "2.5", "1e15"}[draw(3)];
  if (draw(6) == 0) options.max_cost = std::array{"7.25", "1e15"}[draw(2)];
  options.clock = draw(6) == 0;
  while (draw(4) == 1) {
    const std::string_view role = role_names()[draw(role_names().size())];
    options.columns.push_back({std::string(role), std::array{"", "1", "2", "3", "distances"}[draw(5)]});
  }
  return options;
}

inline void require_valid_times(const Instance& instance) {
  Time total_service = 0;
  for (const Time service : instance.service) {
    require(service >= 0 && service <= kMaxTotal, "service is within the limits");
    total_service += service;
  }
  require(total_service <= kMaxTotal + instance.size(), "total service is within the limit");
  for (const std::vector<Window>& windows : instance.windows) {
    Time last_close = -1;
    for (const Window& window : windows) {
      require(last_close < window.open && window.open <= window.close, "windows are sorted and disjoint");
      last_close = window.close;
    }
  }
  require(most_late_charges(instance) <= kMaxTotal, "the charges for being late are within the limit");
  require(instance.times || instance.time_decimals == instance.cost_decimals,
          "shared weights share decimals");
}

inline void require_valid_choices(const Instance& instance) {
  const std::vector<char> skippable = skippable_stops(instance, Objective::kPrize);
  Cost skip_costs = 0;
  for (int node = 0; node < std::ssize(instance.skip_costs); ++node) {
    const std::optional<Cost> cost = instance.skip_costs[node];
    require(!cost || (*cost >= 0 && skippable[node]), "only a stop that may be skipped has a skip cost");
    skip_costs += cost.value_or(0);
  }
  require(
      skip_costs <= kMaxTotal && prize_of_all_stops(instance) <= kMaxTotal && instance.max_cost <= kMaxTotal,
      "prizes, skip costs and the limit on the cost are within the limit");
  std::vector<int> memberships(instance.size());
  for (const std::vector<int>& group : instance.groups) {
    require(!group.empty(), "a group has a member");
    for (const int member : group) {
      require(++memberships[member] == 1 && member != instance.start && member != instance.end,
              "a member is in one group, and is no end");
    }
  }
  require(!instance.starts_in_group || !instance.timed(), "a tour that starts in a group has no times");
}

// The promises of core/problem/instance.h, on which the solver relies.
inline void require_valid(const Instance& instance) {
  const int n = instance.size();
  const auto is_node = [n](int node) { return node >= 0 && node < n; };
  require(n >= 1 && instance.ids.size() == n, "each node has an id");
  for (const std::size_t size :
       {instance.windows.size(), instance.service.size(), instance.names.size(), instance.labels.size(),
        instance.display.size(), instance.late_costs.size(), instance.prizes.size(),
        instance.skip_costs.size(), instance.required.size()}) {
    require(size == 0 || size == n, "a list is empty or has an entry for each node");
  }
  require(!instance.stop_table || instance.stop_table->rows() == n,
          "the table of stops has a row for each node");
  for (const int end : {instance.start, instance.end})
    require(end == kAnyNode || is_node(end), "the ends are nodes");
  for (const auto* arcs :
       {&instance.precedences, &instance.fixed_arcs, &instance.fixed_edges, &instance.forbidden}) {
    for (const Arc arc : *arcs)
      require(is_node(arc.from) && is_node(arc.to) && arc.from != arc.to, "rules join two nodes");
  }
  for (const Weights& weights : {instance.costs, instance.times.value_or(instance.costs)}) {
    require(weights.size() == n && weights.magnitude_bound() <= kMaxTotal / n + 1,
            "weights are within the limit");
  }
  require_valid_times(instance);
  require_valid_choices(instance);

  Tour tour(n);
  std::iota(tour.begin(), tour.end(), 0);
  require(!instance.timed() || check_tour(instance, tour).makespan >= 0, "time runs forward");
}

}  // namespace tspcp::fuzz
