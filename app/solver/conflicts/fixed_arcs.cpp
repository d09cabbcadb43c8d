// Fixed arcs and edges that no tour can use together.
#include <algorithm>

#include "app/solver/conflicts/explanations.h"
#include "app/solver/conflicts/needed_stops.h"
#include "app/solver/conflicts/words.h"
#include "core/graph/union_find.h"

namespace tspcp::conflicts {
namespace {

class FixedArcs {
 public:
  explicit FixedArcs(const Instance& instance)
      : instance_(instance),
        depot_(depot_of(instance)),
        forbidden_(instance.forbidden),
        neighbours_(fixed_neighbours(instance)) {
    std::ranges::sort(forbidden_);
  }

  Explanation explain() const {
    for (const Arc arc : instance_.fixed_arcs) {
      if (const char* fault = fault_of(arc))
        return Conflict{{arc.from, arc.to}, "the fixed arc " + arc_text(arc) + fault};
    }
    for (const Arc edge : instance_.fixed_edges) {
      if (fault_of(edge) == nullptr || fault_of({edge.to, edge.from}) == nullptr) continue;
      return Conflict{{edge.from, edge.to},
                      "the fixed edge " + arc_text(edge) + " cannot be used in either direction"};
    }
    if (Explanation found = fork()) return found;
    if (Explanation found = too_many_neighbours()) return found;
    return loop();
  }

 private:
  std::string stop(int node) const { return stop_text(instance_, node); }
  std::string arc_text(Arc arc) const { return "from " + stop(arc.from) + " to " + stop(arc.to); }

  // Null if the arc can be used.
  const char* fault_of(Arc arc) const {
    if (arc.from == arc.to) return " would visit that stop twice";
    if (std::ranges::binary_search(forbidden_, arc)) return " is also forbidden";
    if (instance_.costs(arc.from, arc.to) == kInfinity ||
        instance_.travel_time(arc.from, arc.to) == kInfinity) {
      return " does not exist";
    }
    if (!instance_.closed() && arc.to == instance_.start) return " leads into the start of the path";
    if (!instance_.closed() && arc.from == instance_.end) return " leads out of the end of the path";
    return nullptr;
  }

  // Two fixed arcs out of one stop, into one stop, or there and back.
  Explanation fork() const {
    std::vector<int> next(instance_.size(), kAnyNode);
    std::vector<int> previous(instance_.size(), kAnyNode);
    for (const Arc arc : instance_.fixed_arcs) {
      if (const int rival = next[arc.from]; rival != kAnyNode && rival != arc.to) {
        return Conflict{
            {arc.from, arc.to, rival},
            "fixed arcs lead from " + stop(arc.from) + " to both " + stops_text(instance_, {arc.to, rival})};
      }
      if (const int rival = previous[arc.to]; rival != kAnyNode && rival != arc.from) {
        return Conflict{
            {arc.from, arc.to, rival},
            "fixed arcs lead to " + stop(arc.to) + " from both " + stops_text(instance_, {arc.from, rival})};
      }
      if (next[arc.to] == arc.from) {
        if (Explanation found = short_loop({arc.from, arc.to})) return found;
      }
      next[arc.from] = arc.to;
      previous[arc.to] = arc.from;
    }
    return std::nullopt;
  }

  Explanation too_many_neighbours() const {
    for (int node = 0; node < instance_.size(); ++node) {
      if (neighbours_[node].size() <= 2) continue;
      const bool is_an_end = neighbours_[node].back() == instance_.size();
      std::vector<int> stops(neighbours_[node].begin(), neighbours_[node].begin() + (is_an_end ? 2 : 3));
      const std::string reason = stop(node) + " is fixed next to " + stops_text(instance_, stops) +
                                 (is_an_end ? ", but an end of the path has only one neighbour"
                                            : ", but a stop has only two neighbours");
      stops.push_back(node);
      return Conflict{stops, reason};
    }
    return std::nullopt;
  }

  // No node has more than two fixed neighbours, so a chain that closes is a loop and nothing more.
  Explanation loop() const {
    const int nodes = node_count(instance_);
    UnionFind chains(nodes);
    for (int node = 0; node < nodes; ++node) {
      for (const int other : neighbours_[node]) {
        if (other < node || chains.unite(node, other)) continue;
        std::vector<int> members;
        for (int member = 0; member < nodes; ++member) {
          if (chains.find(member) == chains.find(node)) members.push_back(member);
        }
        return short_loop(std::move(members));
      }
    }
    return std::nullopt;
  }

  // A loop is a conflict unless it could be the whole tour.
  Explanation short_loop(std::vector<int> members) const {
    if (members.size() == node_count(instance_)) return std::nullopt;
    std::ranges::sort(members);
    if (!instance_.starts_in_group && !std::ranges::binary_search(members, depot_)) {
      return Conflict{members, "fixed arcs join " + stops_text(instance_, members) +
                                   " in a loop that the tour cannot enter or leave"};
    }
    std::erase(members, instance_.size());
    std::vector<char> outside = needed_stops(instance_);
    for (const int member : members) outside[member] = 0;
    const int outsider = static_cast<int>(std::ranges::find(outside, 1) - outside.begin());
    if (outsider == instance_.size()) return std::nullopt;
    const std::string reason = "fixed arcs join " + stops_text(instance_, members) +
                               " in a whole tour that leaves out " + stop(outsider);
    members.push_back(outsider);
    return Conflict{members, reason};
  }

  const Instance& instance_;
  int depot_;
  std::vector<Arc> forbidden_;  // sorted
  std::vector<std::vector<int>> neighbours_;
};

}  // namespace

Explanation clash_of_fixed_arcs(const Instance& instance) {
  if (instance.fixed_arcs.empty() && instance.fixed_edges.empty()) return std::nullopt;
  return FixedArcs(instance).explain();
}

}  // namespace tspcp::conflicts
