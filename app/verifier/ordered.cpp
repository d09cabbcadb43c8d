// The starts, the order and the least times of an ordered problem.
#include <queue>

#include "app/verifier/rules.h"

namespace tspcp::verifier {

// Dijkstra's method from one side, on the copies or on the nodes with their order. What is not settled goes.
void settle_starts(const State& state, Graph& graph, bool forward) {
  const bool keeps_order = &graph == &state.nodes;
  const List<Bits>& before = forward ? state.before : state.after;
  const List<Bits>& after = forward ? state.after : state.before;
  const int size = graph.end() + 1, origin = forward ? 0 : graph.end();
  List<List<const Link*>> links_at(size);
  for (const Link& link : graph.links) links_at[forward ? link.tail : link.head].push_back(&link);
  List<Time> arrival(size, kInfinity), by_order(size, -kInfinity);
  List<int> waits_for(size);  // the nodes before it that are not settled; -1 once it is settled itself
  for (int v = 0; keeps_order && v < size; ++v) waits_for[v] = before[v].count();
  std::priority_queue<std::pair<Time, int>, List<std::pair<Time, int>>, std::greater<>> queue;
  const auto offer = [&](int v) {
    if (waits_for[v] != 0) return;
    const Time start = graph.places[v].start_from(std::max(arrival[v], by_order[v]), forward);
    if (start <= graph.places[v].span.seen(forward).latest) queue.emplace(start, v);
  };
  arrival[origin] = -kInfinity;
  offer(origin);
  while (!queue.empty()) {
    const auto [start, u] = queue.top();
    queue.pop();
    if (std::exchange(waits_for[u], -1) == -1) continue;
    graph.narrow(u, Span{start, kInfinity}.seen(forward));
    for (const Link* link : links_at[u]) {
      const int v = forward ? link->head : link->tail;
      if (start + link->travel >= arrival[v]) continue;
      arrival[v] = start + link->travel;
      offer(v);
    }
    for (const int v : keeps_order ? after[u].members() : List<int>()) {
      by_order[v] = std::max(by_order[v], start + state.d(u, v, forward));
      --waits_for[v];
      offer(v);
    }
  }
  for (int place = 0; place < size; ++place) {
    close_if(keeps_order && waits_for[place] != -1);
    if (waits_for[place] != -1) graph.remove(place);
  }
}

static bool has_third_node(const State& state, const Link& arc) {
  const int u = arc.tail, v = arc.head;
  const Time a = state.nodes.places[v].start_from(state.e(u) + arc.travel, true);
  const Time b = -state.nodes.places[u].start_from(arc.travel - state.l(v), false);
  // The starts are settled, so a node that precedes both fits before, and one that follows both fits after.
  Bits fit = state.before[u] & state.before[v];
  fit |= state.after[u] & state.after[v];
  return std::ranges::any_of((~std::move(fit)).members(), [&](int w) {
    if (a + state.d(v, w) <= state.l(w) && !state.before[u].has(w) && !state.before[v].has(w)) return false;
    if (state.e(w) + state.d(w, u) <= b && !state.after[u].has(w) && !state.after[v].has(w)) return false;
    return w != u && w != v;
  });
}

void propagate_order(State& state) {
  settle_starts(state, state.nodes, true);
  settle_starts(state, state.nodes, false);
  for (int u = 0; u < state.n; ++u) {
    for (int v = 1; v <= state.n; ++v) {  // The rule Pair
      if (v != u && state.e(u) + state.d(u, v) > state.l(v)) state.add_order(v, u);
    }
    if (state.nodes.out(u).size() != 1) continue;
    const int v = state.nodes.out(u)[0].head;  // The rule Sure arc
    state.add_order(u, v);
    for (int w = 0; w <= state.n; ++w) {
      if (w != u && state.precedes(w, v)) state.add_order(w, u);
      if (w != v && state.precedes(u, w)) state.add_order(v, w);
    }
  }
  state.nodes.remove_links([&](const Link& arc) {
    return state.e(arc.tail) + arc.travel > state.l(arc.head) || state.precedes(arc.head, arc.tail);
  });
  if (state.nodes.changed) return;
  state.nodes.remove_links([&](const Link& arc) { return has_third_node(state, arc); });
}

void step_measure(State& state) {
  const int size = state.n + 1;
  List<Time> d(size * size, kInfinity);
  for (const Link& arc : state.nodes.links) d[arc.tail * size + arc.head] = arc.travel;
  for (const int w : state.problem.node_of) {
    for (int u = 0; w != 0 && u < size; ++u) {
      const Time to_w = d[u * size + w];
      if (u == w || to_w == kInfinity || state.precedes(w, u)) continue;
      for (int v = 0; v < size; ++v) d[u * size + v] = std::min(d[u * size + v], to_w + d[w * size + v]);
    }
  }
  state.least_times = std::make_shared<List<Time>>(std::move(d));
  state.nodes.changed = true;
}

void step_order(State& state, Reader& line) {
  const auto fits = [&](int a, int b, int c) {
    const Time at_b = std::max(state.e(a) + state.d(a, b), state.e(b)), at_c = at_b + state.d(b, c);
    return !state.precedes(b, a) && !state.precedes(c, b) && at_b <= state.l(b) && at_c <= state.l(c);
  };
  const List<int> list = line.indices(state.n);
  require(list.size() % 3 == 0, "the list is not one of triples");
  for (std::size_t at = 0; at < list.size(); at += 3) {
    const int u = list[at], v = list[at + 1], w = list[at + 2];
    require(std::min({u, v, w}) > 0 && u != v && u != w && v != w, "a triple has node 0, or a node twice");
    require(state.precedes(v, u) || !(fits(u, v, w) || fits(w, u, v) || fits(u, w, v)), "a sequence fits");
    state.add_order(v, u);
  }
}

}  // namespace tspcp::verifier
