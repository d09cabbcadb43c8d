// The arcs that a tour may take, and the quickest routes over them.
//
// Stops keep their numbers from the Instance. An open path has one more node, after the stops, that
// leads to its first stop and follows its last. No table of all pairs is kept for a large instance.
#pragma once

#include <algorithm>
#include <limits>
#include <optional>
#include <vector>

#include "app/solver/conflicts/timer.h"
#include "core/problem/circuit.h"

namespace tspcp::conflicts {

enum class Direction { kForward, kBackward };

// The node at which a tour closes: its start, or the extra node of an open path.
inline int depot_of(const Instance& instance) { return instance.closed() ? instance.start : instance.size(); }
inline int node_count(const Instance& instance) { return instance.size() + (instance.closed() ? 0 : 1); }

// For each node, those that must be next to it, each once: by fixed arcs and edges, and by the ends
// of an open path.
std::vector<std::vector<int>> fixed_neighbours(const Instance& instance);

// When a stop first opens, and when it last closes.
Window opening_hours(const Instance& instance, int stop);

class Roads {
 public:
  // Needs two stops or more, and a tour that does not start in a group.
  explicit Roads(const Instance& instance);

  const Instance& instance() const { return circuit_.instance(); }
  int size() const { return circuit_.size(); }
  int depot() const { return depot_of(instance()); }
  bool is_stop(int node) const { return node < instance().size(); }
  // Whether every tour passes the node.
  bool needs(int node) const { return !is_stop(node) || needed_[node] != 0; }
  bool needs_all() const { return std::ranges::count(needed_, 0) == 0; }
  // The start; the depot where the solver may choose.
  int origin() const { return instance().start == kAnyNode ? depot() : instance().start; }
  // Whether any stop ever closes, or there is a break.
  bool timed() const { return circuit_.timed(); }

  // The service at `from` and the journey; 0 unless timed(), and kInfinity without an arc.
  Time travel(int from, int to) const;
  // The nodes that may follow `node`, or come just before it.
  std::vector<int> neighbours(int node, Direction direction,
                              std::size_t most = std::numeric_limits<std::size_t>::max()) const;
  // The least travel from `source` to each node, or from each node to it. A route may pass any node
  // but the depot, whatever its windows are. Empty if the timer runs out first.
  std::optional<std::vector<Time>> quickest(int source, Direction direction, const Timer& timer) const;
  // When service starts at a stop other than the depot; kInfinity if it has closed. Needs timed().
  Time first_start(int stop, Time arrival) const { return circuit_.first_start(in_circuit_[stop], arrival); }

 private:
  bool admits(int node, int neighbour) const;
  Time travel(int node, int neighbour, Direction direction) const;

  Circuit circuit_;
  std::vector<int> in_circuit_;
  std::vector<char> needed_;
  std::vector<std::vector<int>> fixed_neighbours_;
  std::vector<std::vector<int>> nearby_;  // of a sparse instance: the nodes joined by an arc, either way
};

}  // namespace tspcp::conflicts
