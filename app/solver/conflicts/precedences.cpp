// Precedences that contradict each other, the fixed arcs, or the ends of the tour.
#include <algorithm>

#include "app/solver/conflicts/explanations.h"
#include "app/solver/conflicts/words.h"
#include "core/graph/strong_components.h"

namespace tspcp::conflicts {
namespace {

Explanation clash_with_an_end(const Instance& instance, Arc rule) {
  const auto clash = [&](const char* because) {
    return Conflict{{rule.from, rule.to}, precedence_text(instance, rule) + because};
  };
  if (rule.from == rule.to)
    return Conflict{{rule.from}, stop_text(instance, rule.from) + " must come before itself"};
  if (rule.to == instance.start) return clash(", where the tour starts");
  if (rule.from == instance.end && !instance.closed()) return clash(", but is the end of the path");
  return std::nullopt;
}

// An arc for each rule that puts one stop before another.
Digraph order_graph(const Instance& instance) {
  std::vector<Arc> rules = instance.precedences;
  for (const Arc arc : instance.fixed_arcs) {
    if (arc.to != instance.start) rules.push_back(arc);
  }
  std::ranges::sort(rules);
  Digraph graph(instance.size(), static_cast<int>(rules.size()));
  auto rule = rules.begin();
  for (int stop = 0; stop < instance.size(); ++stop) {
    for (; rule != rules.end() && rule->from == stop; ++rule) graph.add_arc(rule->to);
    graph.end_node();
  }
  return graph;
}

// The nodes of a shortest cycle through `first`, in order. There must be one.
std::vector<int> shortest_cycle(const Digraph& graph, int first) {
  std::vector<int> parent(graph.nodes(), kAnyNode);
  std::vector<int> queue = {first};
  for (std::size_t k = 0; parent[first] == kAnyNode; ++k) {
    for (const int head : graph.heads(queue[k])) {
      if (parent[head] != kAnyNode) continue;
      parent[head] = queue[k];
      queue.push_back(head);
    }
  }
  std::vector<int> cycle;
  for (int node = parent[first]; node != first; node = parent[node]) cycle.push_back(node);
  cycle.push_back(first);
  std::ranges::reverse(cycle);
  return cycle;
}

std::string cycle_text(const Instance& instance, const std::vector<int>& cycle) {
  if (cycle.size() > kLongestList)
    return "each of " + stops_text(instance, cycle) + " must come before another of them";
  std::vector<std::string> steps;
  for (std::size_t k = 0; k < cycle.size(); ++k) {
    const Arc step{cycle[k], cycle[(k + 1) % cycle.size()]};
    if (std::ranges::count(instance.precedences, step) > 0) {
      steps.push_back(precedence_text(instance, step));
    } else {
      steps.push_back("a fixed arc leads from " + stop_text(instance, step.from) + " to " +
                      stop_text(instance, step.to));
    }
  }
  return listed(std::move(steps));
}

}  // namespace

Explanation clash_of_precedences(const Instance& instance) {
  if (instance.precedences.empty()) return std::nullopt;
  for (const Arc rule : instance.precedences) {
    if (Explanation found = clash_with_an_end(instance, rule)) return found;
  }
  const Digraph graph = order_graph(instance);
  StrongComponents components(instance.size());
  components.find(graph);
  for (int stop = 0; stop < instance.size(); ++stop) {
    if (components.members(components.component(stop)).size() == 1) continue;
    const std::vector<int> cycle = shortest_cycle(graph, stop);
    return Conflict{cycle, cycle_text(instance, cycle)};
  }
  return std::nullopt;
}

}  // namespace tspcp::conflicts
