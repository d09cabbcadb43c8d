#include "relaxations/assignment/cheapest_visits.h"

#include <algorithm>

#include "core/graph/neighbour_search.h"
#include "relaxations/scale.h"

namespace tspcp {
namespace {

// By node; kInfinity if it has no arc.
std::vector<Cost> cheapest_exits(const Circuit& circuit, const Halt& halt) {
  const NeighbourSearch search(circuit, halt);
  Poll poll(halt);
  std::vector<Cost> exits;
  for (int node = 0; node < circuit.size(); ++node) {
    poll(search.steps_per_search());
    Cost& least = exits.emplace_back(circuit.cost(node, circuit.sink()));
    search.search(node, least, [&](int /*to*/, Cost cost) { least = cost; });
  }
  return exits;
}

// What the cheapest node of a cluster takes.
Cost least_in(const Choices::Cluster& cluster, std::span<const Cost> amounts) {
  Cost least = kInfinity;
  for (const int node : cluster.nodes) least = std::min(least, amounts[node]);
  return least;
}

// The penalties that are left if each visit takes its amount of the room.
Cost penalties_beyond(const Choices& choices, std::span<const Cost> amounts, Cost room) {
  std::vector<std::pair<Cost, Cost>> options;  // penalty and amount
  Wide left = room;
  Cost missed = 0;
  for (int cluster = 0; cluster < choices.count(); ++cluster) {
    const Cost amount = least_in(choices[cluster], amounts);
    if (choices[cluster].required || amount <= 0) {
      left -= amount;
    } else {
      options.emplace_back(choices[cluster].penalty, amount);
    }
  }
  if (left < 0) return kInfinity;
  std::ranges::sort(options,
                    [](auto a, auto b) { return Wide{a.first} * b.second > Wide{b.first} * a.second; });
  for (const auto& [penalty, amount] : options) {
    const Wide taken = std::min<Wide>(left, amount);
    missed += penalty - static_cast<Cost>(penalty * taken / amount);
    left -= taken;
  }
  return missed;
}

}  // namespace

Cost bound_by_cheapest_visits(const Circuit& circuit, const Halt& halt) {
  const Choices& choices = circuit.choices();
  std::vector<Cost> exits = cheapest_exits(circuit, halt);
  if (circuit.goal().counts_arcs) {
    Wide sum = 0;
    for (int cluster = 0; cluster < choices.count(); ++cluster)
      sum += std::min(least_in(choices[cluster], exits),
                      choices[cluster].required ? kInfinity : choices[cluster].penalty);
    return sum > kMaxValue ? kInfinity : narrow(sum);
  }
  const Cost by_cost =
      circuit.max_cost() < kInfinity ? penalties_beyond(choices, exits, circuit.max_cost()) : 0;
  // An open path ends before its last service.
  if (!circuit.timed() || circuit.latest_finish() == kInfinity || circuit.has_dummy()) return by_cost;
  for (int node = 0; node < circuit.size(); ++node)
    exits[node] = circuit.service(node) + (circuit.instance().times ? 0 : exits[node]);
  return std::max(by_cost,
                  penalties_beyond(choices, exits, circuit.latest_finish() - circuit.earliest_departure()));
}

}  // namespace tspcp
