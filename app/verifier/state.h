// What is known of the wanted tours of a case.
//
// Times are plain 64-bit numbers. first_state() checks that the horizon is below kInfinity / 4, which bounds
// every start and any sum of travels out of distinct nodes. An empty span ends at ±kInfinity, a least time is
// at most kInfinity, and no formula adds more than four such terms.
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

struct Span {
  Time earliest = kInfinity;
  Time latest = -kInfinity;

  bool empty() const { return earliest > latest; }
  friend bool operator==(Span, Span) = default;
  friend Span operator&(Span a, Span b) {
    return {std::max(a.earliest, b.earliest), std::min(a.latest, b.latest)};
  }
};

// The nodes and their arcs or edges, or the copies of one level and their hops.
struct Network {
  Graph graph;
  List<int> node_of;  // by place
  List<Span> spans;   // by place; one that has gone has an empty span

  bool has(int place) const { return !spans[place].empty(); }
};

// A level of the layered graph. Its copies are in the checker's own order, which is that of their places.
struct Level {
  struct Copy {
    int piece = 0;
    Span phase;
    int parent = 0;  // its place on the level before
    int number = 0;  // in the certificate
  };
  List<Time> openings, closings;
  List<Copy> copies;
  int numbers = 0;  // how many the certificate has given out, with 0
};

// The fixed edges at a node of the undirected graph. The last two fields hold while it ends a path of them.
struct FixedEdges {
  std::array<int, 2> to = {-1, -1};
  int far_end = 0;
  int nodes_on_path = 1;
};

// What a certificate calls the places on one level.
struct Numbering {
  const Network& network;  // the nodes for level 0, and otherwise the newest copies
  int count = 0;
  List<int> of;  // by place: the number of its ancestor on that level; 0 for both the depot and the end
};

struct State {
  const Problem* problem = nullptr;
  Exact cutoff;
  bool changed = true;        // Propagation has something to do.
  bool allows_labels = true;  // No `split visit` or `split count` is above this case.

  Network nodes;
  List<FixedEdges> fixed;  // by node, on the undirected graph
  Exact fixed_cost;
  List<char> may_skip;       // by cluster
  List<Bits> before, after;  // by node, in an ordered problem: those that precede it, and that follow it
  // The rest is shared between states, but for the newest level's network.
  std::shared_ptr<const List<Time>> least_times;   // null while all are 0
  std::shared_ptr<const List<List<Span>>> pieces;  // by node
  List<std::shared_ptr<const Level>> levels;       // from level 1 on
  Network copies;

  Time e(int node) const { return nodes.spans[node].earliest; }
  Time l(int node) const { return nodes.spans[node].latest; }
  Time d(int u, int v) const { return least_times ? (*least_times)[u * (problem->n + 1) + v] : 0; }
  bool precedes(int u, int v) const {
    return after.empty() ? u != v && (u == 0 || v == problem->end()) : after[u].has(v);
  }
  bool is_fixed(const Link& edge) const {
    return fixed[edge.tail].to[0] == edge.head || fixed[edge.tail].to[1] == edge.head;
  }
  Time travel(const Network& network, const Link& link) const {
    return problem->travel(network.node_of[link.tail], network.node_of[link.head]);
  }
  int level_count() const { return static_cast<int>(levels.size()) + 1; }
  Network& network(int level) { return level == 0 ? nodes : copies; }
  Numbering numbering(int level) const;

  // These narrow the state, and note whether that changed it.
  template <class Test>
  void remove_links(Network& network, const Test& goes) {
    if (network.graph.remove_if(goes)) changed = true;
  }
  void narrow(Network& network, int place, Span bounds);
  void remove(Network& network, int place) { narrow(network, place, Span()); }
  void forbid_skipping(int cluster);
  void visit(int node);
  void take(const List<Arc>& arcs);
  void fix(int u, int v);
  void add_order(int u, int v);  // u ≺ v
};

// The state of the first case, before propagation. No bound stands for an infinite one.
State first_state(const Problem& problem, std::optional<Cost> bound);

// Lets one piece of code serve a walk from the depot and its mirror image, a walk from the end. For the
// latter, times are negated and arcs are turned round, so that either walk moves on to greater times.
struct Side {
  const State& state;
  bool forward;

  int origin(const Graph& graph) const { return forward ? 0 : graph.end(); }
  Span seen(Span span) const { return forward ? span : Span{-span.latest, -span.earliest}; }
  Time first_start(int node, Time time) const {
    const std::span<const Window> windows = state.problem->windows[node];
    return forward ? first_open(windows, time) : -last_open(windows, -time);
  }
  Time travel(int u, int v) const {
    return forward ? state.problem->travel(u, v) : state.problem->travel(v, u);
  }
  Time d(int u, int v) const { return forward ? state.d(u, v) : state.d(v, u); }
  const Bits& before(int node) const { return forward ? state.before[node] : state.after[node]; }
  const Bits& after(int node) const { return forward ? state.after[node] : state.before[node]; }
};

}  // namespace tspcp::verifier
