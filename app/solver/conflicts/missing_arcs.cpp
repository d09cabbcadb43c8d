// Conflicts that come from the arcs alone: those that are missing, forbidden, or displaced by fixed ones.
#include <algorithm>

#include "app/solver/conflicts/explanations.h"
#include "app/solver/conflicts/words.h"
#include "core/graph/strong_components.h"

namespace tspcp::conflicts {
namespace {

constexpr std::size_t kMostArcsListed = 8'000'000;

Conflict conflict_of_arcs(const Roads& roads, std::vector<int> stops, std::string reason) {
  const Instance& instance = roads.instance();
  const bool fixed = !instance.fixed_arcs.empty() || !instance.fixed_edges.empty();
  const bool forbidden = !instance.forbidden.empty();
  if (fixed && forbidden) reason += ", given the fixed and the forbidden arcs";
  if (fixed != forbidden) reason += fixed ? ", given the fixed arcs" : ", given the forbidden arcs";
  return {std::move(stops), std::move(reason)};
}

// Empty if the arcs are too many, or the timer runs out first.
std::optional<Digraph> list_arcs(const Roads& roads, Direction direction, bool with_depot,
                                 const Timer& timer) {
  std::vector<std::vector<int>> lists(roads.size());
  std::size_t arcs = 0;
  for (int node = 0; node < roads.size(); ++node) {
    if (with_depot || node != roads.depot()) lists[node] = roads.neighbours(node, direction);
    if (!with_depot) std::erase(lists[node], roads.depot());
    arcs += lists[node].size();
    if (arcs > kMostArcsListed || timer.has_run_out()) return std::nullopt;
  }
  Digraph graph(roads.size(), static_cast<int>(arcs));
  for (const std::vector<int>& heads : lists) {
    for (const int head : heads) graph.add_arc(head);
    graph.end_node();
  }
  return graph;
}

// Nodes that have one head too few between them.
struct Crowd {
  std::vector<int> tails;
  std::vector<int> heads;
};

// Gives each node a head of its own, along alternating paths. What a failed search has seen is a crowd.
std::optional<Crowd> find_crowd(const Digraph& graph, const Timer& timer) {
  constexpr int kNone = -1;
  std::vector<int> head_of(graph.nodes(), kNone);
  std::vector<int> tail_of(graph.nodes(), kNone);
  std::vector<int> seen_from(graph.nodes(), kNone);
  for (int root = 0; root < graph.nodes() && !timer.has_run_out(); ++root) {
    Crowd seen{{root}, {}};
    int spare = kNone;
    for (std::size_t k = 0; k < seen.tails.size() && spare == kNone; ++k) {
      for (const int head : graph.heads(seen.tails[k])) {
        if (seen_from[head] != kNone) continue;
        seen_from[head] = seen.tails[k];
        seen.heads.push_back(head);
        if (tail_of[head] == kNone) {
          spare = head;
          break;
        }
        seen.tails.push_back(tail_of[head]);
      }
    }
    if (spare == kNone) return seen;
    while (spare != kNone) {
      const int tail = seen_from[spare];
      tail_of[spare] = tail;
      std::swap(head_of[tail], spare);
    }
    for (const int head : seen.heads) seen_from[head] = kNone;
  }
  return std::nullopt;
}

std::string crowd_text(const Instance& instance, Crowd crowd, Direction direction) {
  const bool forward = direction == Direction::kForward;
  const std::string stops = stops_text(instance, crowd.tails);
  const bool one_may_be_an_end = std::erase(crowd.heads, instance.size()) > 0;
  const std::string end = forward ? "end the path" : "start the path";
  if (crowd.heads.empty()) return stops + " would both have to " + end;
  return stops +
         (forward ? " each need a different stop to go to, but can only go to "
                  : " each need a different stop to come from, but can only come from ") +
         stops_text(instance, crowd.heads) + (one_may_be_an_end ? ", or " + end : "");
}

}  // namespace

Explanation dead_end(const Roads& roads, const Timer& timer) {
  const Instance& instance = roads.instance();
  for (int stop = 0; stop < instance.size() && !timer.has_run_out(); ++stop) {
    if (stop == roads.depot() || !roads.needs(stop)) continue;
    const std::vector<int> before = roads.neighbours(stop, Direction::kBackward, 2);
    const std::vector<int> after = roads.neighbours(stop, Direction::kForward, 2);
    if (before.empty())
      return conflict_of_arcs(roads, {stop}, "no arc leads to " + stop_text(instance, stop));
    if (after.empty())
      return conflict_of_arcs(roads, {stop}, "no arc leads away from " + stop_text(instance, stop));
    if (after.size() == 1 && before == after && after[0] != roads.depot()) {
      return conflict_of_arcs(roads, {stop, after[0]},
                              "the only way to " + stop_text(instance, stop) +
                                  " and the only way back both pass " + stop_text(instance, after[0]));
    }
  }
  return std::nullopt;
}

Explanation cut_off_stop(const Roads& roads, const Timer& timer) {
  for (const Direction direction : {Direction::kForward, Direction::kBackward}) {
    const auto least = roads.quickest(roads.depot(), direction, timer);
    if (!least) break;
    int stop = 0;
    while (stop < roads.size() && ((*least)[stop] < kInfinity || !roads.needs(stop))) ++stop;
    if (stop == roads.size()) continue;
    const std::string name = stop_text(roads.instance(), stop);
    const char* const finish = roads.instance().closed() ? " back to the start" : " to the end";
    return conflict_of_arcs(roads, {stop},
                            direction == Direction::kForward ? "no route leads from the start to " + name
                                                             : "no route leads from " + name + finish);
  }
  return std::nullopt;
}

// Without the depot, a tour runs through the strong components in their topological order. So each
// has an arc to the next.
Explanation separated_stops(const Roads& roads, const Timer& timer) {
  if (!roads.needs_all()) return std::nullopt;
  const std::optional<Digraph> graph = list_arcs(roads, Direction::kForward, false, timer);
  if (!graph) return std::nullopt;
  StrongComponents components(roads.size());
  components.find(*graph);
  std::vector<int> order;
  for (int component = 0; component < components.count(); ++component) {
    if (component != components.component(roads.depot())) order.push_back(component);
  }
  for (std::size_t k = 0; k + 1 < order.size(); ++k) {
    const auto is_in_next = [&](int node) { return components.component(node) == order[k + 1]; };
    const auto leads_on = [&](int node) { return std::ranges::any_of(graph->heads(node), is_in_next); };
    if (std::ranges::any_of(components.members(order[k]), leads_on)) continue;
    const std::vector<int> stops = {std::ranges::min(components.members(order[k])),
                                    std::ranges::min(components.members(order[k + 1]))};
    return conflict_of_arcs(roads, stops,
                            "no route leads from either of " + stops_text(roads.instance(), stops) +
                                " to the other" +
                                (roads.instance().closed() ? " without passing the start" : ""));
  }
  return std::nullopt;
}

Explanation crowded_stops(const Roads& roads, const Timer& timer) {
  if (!roads.needs_all()) return std::nullopt;
  Explanation smallest;
  for (const Direction direction : {Direction::kForward, Direction::kBackward}) {
    const std::optional<Digraph> graph = list_arcs(roads, direction, true, timer);
    if (!graph) break;
    const std::optional<Crowd> crowd = find_crowd(*graph, timer);
    if (!crowd) break;
    // A crowd of one is a dead end, and the extra node of an open path has no name.
    if (crowd->tails.size() == 1 || !roads.is_stop(std::ranges::max(crowd->tails))) continue;
    if (smallest && smallest->nodes.size() <= crowd->tails.size()) continue;
    smallest = conflict_of_arcs(roads, crowd->tails, crowd_text(roads.instance(), *crowd, direction));
  }
  return smallest;
}

}  // namespace tspcp::conflicts
