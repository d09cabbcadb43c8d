// What every wanted tour of a case keeps to, and the small changes that the rules make to it.
#pragma once

#include <array>

#include "app/verifier/graph.h"
#include "app/verifier/problem.h"

namespace tspcp::verifier {

// A rule that finds a contradiction throws this. The state is then closed, and is not looked at again.
struct Closed {};
inline void close_if(bool contradiction) {
  if (contradiction) throw Closed();
}

struct Row;

// The fixed edges or taken arcs at a node. With arcs, `to` has the next node and then the one before.
struct Joints {
  int far_end, nodes_on_path = 1;  // These hold while the node ends a path of them.
  std::array<int, 2> to = {-1, -1};
};

// What a certificate calls the places of a graph on one level. Both the depot and the end are 0.
struct Numbering {
  int count = 0;
  List<int> of;
};

struct Moments {
  List<Time> openings, closings;
};

struct State {
  const Problem& problem;
  const int n = problem.n;
  const bool directed = problem.directed;
  Exact cutoff, fixed_cost;
  Graph nodes, copies;  // The copies are those of the newest level.
  List<Joints> joints;
  List<char> may_skip;                            // by cluster
  List<Bits> before, after;                       // by node; empty unless there is an order
  std::shared_ptr<const List<Time>> least_times;  // null while all are 0
  List<List<Span>> pieces;                        // by node
  Moments moments;                                // of the newest level
  List<Numbering> levels;                         // of the nodes, and then of the copies by their ancestors
  List<std::shared_ptr<const Row>> rows;          // those that the case may use, by rising number
  bool allows_labels = true;

  int as_head(int node) const { return node == 0 ? n : node; }
  int cluster(int node) const { return problem.cluster_of[node]; }
  Time e(int node) const { return nodes.places[node].span.earliest; }
  Time l(int node) const { return nodes.places[node].span.latest; }
  Time d(int u, int v) const { return least_times ? (*least_times)[u * (n + 1) + v] : 0; }
  Time d(int u, int v, bool forward) const { return forward ? d(u, v) : d(v, u); }
  // Without an order, all that is known is that the depot comes first and the end last.
  bool precedes(int u, int v) const { return after.empty() ? u != v && (u == 0 || v == n) : after[u].has(v); }
  int level_count() const { return static_cast<int>(levels.size()); }
  Graph& graph(int level) { return level == 0 ? nodes : copies; }
  const Graph& graph(int level) const { return level == 0 ? nodes : copies; }
  bool is_fixed(int u, int v) const { return joints[u].to[0] == v || (!directed && joints[u].to[1] == v); }
  const Link* find(int u, int v) const {  // v is 0 for the end.
    return directed ? nodes.find(u, as_head(v)) : nodes.find(std::min(u, v), std::max(u, v));
  }

  void visit(int node) {
    may_skip[cluster(node)] = false;
    for (int other = 1; other < n && !problem.full; ++other) {
      if (other != node && cluster(other) == cluster(node)) nodes.remove(other);
    }
  }

  // Fixes an edge or takes an arc, with 0 for the end. Propagation removes the links that this rules out.
  void fix(int u, int v) {
    close_if(find(u, v) == nullptr);
    if (is_fixed(u, v)) return;
    // An arc has its own slot at either end, and an edge takes the first that is free.
    int& from_u = joints[u].to[directed || joints[u].to[0] == -1 ? 0 : 1];
    int& from_v = joints[v].to[directed || joints[v].to[0] != -1 ? 1 : 0];
    close_if(from_u != -1 || from_v != -1);
    from_u = v;
    from_v = u;
    visit(u);
    visit(v);
    fixed_cost += find(u, v)->cost;
    nodes.changed = true;
    if (!problem.full) return;
    const int a = joints[u].far_end, b = joints[v].far_end;
    if (a == v) return close_if(joints[u].nodes_on_path < n || fixed_cost > cutoff);  // It is now a cycle.
    joints[a].nodes_on_path = joints[b].nodes_on_path = joints[u].nodes_on_path + joints[v].nodes_on_path;
    joints[a].far_end = b;
    joints[b].far_end = a;
  }

  // Adds u ≺ v. The order stays transitive: whatever is up to u now precedes whatever is from v on.
  void add_order(int u, int v) {
    if (precedes(u, v)) return;
    close_if(u == v || precedes(v, u));
    Bits earlier = ~before[v] & before[u], later = ~after[u] & after[v];
    earlier.add(u);
    later.add(v);
    for (const int node : earlier.members()) after[node] |= later;
    for (const int node : later.members()) before[node] |= earlier;
    nodes.changed = true;
  }
};

}  // namespace tspcp::verifier
