// The starts, the order and the least times of an ordered problem.
#include <queue>

#include "app/verifier/steps.h"

namespace tspcp::verifier {

void settle_starts(State& state, Network& network, bool forward) {
  const Side side{state, forward};
  const bool keeps_order = &network == &state.nodes;
  const Graph turned = forward ? Graph() : network.graph.reversed();
  const Graph& graph = forward ? network.graph : turned;
  struct Progress {
    Span span;
    int waits_for = 0;         // the nodes that precede it and are not settled
    Time arrival = kInfinity;  // the first from a place that is settled
    bool settled = false;
  };
  List<Progress> places;
  for (int place = 0; place < graph.places(); ++place) {
    places.push_back({side.seen(network.spans[place]), keeps_order ? side.before(place).count() : 0});
  }
  using Entry = std::pair<Time, int>;
  std::priority_queue<Entry, List<Entry>, std::greater<>> queue;
  const auto offer = [&](int place) {
    const Progress& at = places[place];
    if (at.settled || at.waits_for > 0) return;
    const Time start = side.first_start(network.node_of[place], std::max(at.arrival, at.span.earliest));
    if (start <= at.span.latest) queue.emplace(start, place);
  };
  places[side.origin(graph)].arrival = -kInfinity;
  offer(side.origin(graph));
  while (!queue.empty()) {
    const auto [start, place] = queue.top();
    queue.pop();
    if (places[place].settled) continue;
    places[place].settled = true;
    state.narrow(network, place, side.seen({start, kInfinity}));
    for (const Link& link : graph.out(place)) {
      const Time arrival = start + side.travel(network.node_of[place], network.node_of[link.head]);
      if (arrival >= places[link.head].arrival) continue;
      places[link.head].arrival = arrival;
      offer(link.head);
    }
    if (!keeps_order) continue;
    for (const int later : side.after(place)) {
      places[later].span.earliest = std::max(places[later].span.earliest, start + side.d(place, later));
      if (--places[later].waits_for == 0) offer(later);
    }
  }
  for (int place = 0; place < graph.places(); ++place) {
    close_if(keeps_order && !places[place].settled);
    if (!places[place].settled) state.remove(network, place);
  }
}

namespace {

void order_pairs(State& state) {
  for (int u = 0; u < state.problem->n; ++u) {
    for (const int v : ~state.before[u]) {
      if (v != u && state.e(u) + state.d(u, v) > state.l(v)) state.add_order(v, u);
    }
  }
}

void order_round_sure_arcs(State& state) {
  for (int u = 0; u < state.problem->n; ++u) {
    if (state.nodes.graph.out(u).size() != 1) continue;
    const int v = state.nodes.graph.out(u)[0].head;
    state.add_order(u, v);
    for (const int w : state.before[v] & ~state.before[u]) {
      if (w != u) state.add_order(w, u);
    }
    for (const int w : state.after[u] & ~state.after[v]) {
      if (w != v) state.add_order(v, w);
    }
  }
}

void remove_arcs_by_third_node(State& state) {
  const Problem& problem = *state.problem;
  Bits others, follow_both;
  state.remove_links(state.nodes, [&](const Link& arc) {
    const int u = arc.tail, v = arc.head;
    const Time travel = problem.travel(u, v);
    const Time a = first_open(problem.windows[v], std::max(state.e(v), state.e(u) + travel));
    const Time b = last_open(problem.windows[u], std::min(state.l(u), state.l(v) - travel));
    // Once the starts are settled, a node that precedes both fits before, and one that follows both fits
    // after.
    (others = state.before[u]) &= state.before[v];
    (follow_both = state.after[u]) &= state.after[v];
    (others |= follow_both).invert();
    for (const int w : others) {
      if (a + state.d(v, w) <= state.l(w) && !state.before[u].has(w) && !state.before[v].has(w)) continue;
      if (state.e(w) + state.d(w, u) <= b && !state.after[u].has(w) && !state.after[v].has(w)) continue;
      if (w != u && w != v) return true;
    }
    return false;
  });
}

bool sequence_fits(const State& state, int a, int b, int c) {
  const Time at_b = std::max(state.e(a) + state.d(a, b), state.e(b));
  const Time at_c = std::max(at_b + state.d(b, c), state.e(c));
  return !state.precedes(b, a) && !state.precedes(c, b) && at_b <= state.l(b) && at_c <= state.l(c);
}

void require_order(const State& state) {
  require(state.problem->directed && state.problem->ordered,
          "this needs an ordered problem on the directed graph");
}

}  // namespace

void propagate_order(State& state) {
  settle_starts(state, state.nodes, true);
  settle_starts(state, state.nodes, false);
  order_pairs(state);
  order_round_sure_arcs(state);
  state.remove_links(state.nodes, [&](const Link& arc) {
    const bool late = state.e(arc.tail) + state.travel(state.nodes, arc) > state.l(arc.head);
    return late || state.precedes(arc.head, arc.tail);
  });
  if (!state.changed) remove_arcs_by_third_node(state);
}

void step_measure(State& state) {
  require_order(state);
  const Problem& problem = *state.problem;
  const int size = problem.n + 1;
  List<Time> d(size * size, kInfinity);
  for (const Link& arc : state.nodes.graph.links())
    d[arc.tail * size + arc.head] = state.travel(state.nodes, arc);
  for (const int w : problem.node_of) {
    for (int u = 0; w != 0 && u < size; ++u) {
      const Time to_w = d[u * size + w];
      if (u == w || to_w == kInfinity || state.precedes(w, u)) continue;
      for (int v = 0; v < size; ++v) d[u * size + v] = std::min(d[u * size + v], to_w + d[w * size + v]);
    }
  }
  state.least_times = std::make_shared<List<Time>>(std::move(d));
  state.changed = true;
}

void step_order(State& state, Line& line) {
  require_order(state);
  const List<int> list = line.indices(state.problem->n);
  require(list.size() % 3 == 0, "the list is not one of triples");
  for (std::size_t at = 0; at < list.size(); at += 3) {
    const int u = list[at], v = list[at + 1], w = list[at + 2];
    require(std::min({u, v, w}) >= 1 && u != v && u != w && v != w,
            "a triple is not of distinct nodes from 1 on");
    if (state.precedes(v, u)) continue;
    require(
        !sequence_fits(state, u, v, w) && !sequence_fits(state, w, u, v) && !sequence_fits(state, u, w, v),
        "a triple fits with its first node before its second");
    state.add_order(v, u);
  }
}

}  // namespace tspcp::verifier
