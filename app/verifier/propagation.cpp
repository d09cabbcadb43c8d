// The rules of propagation that need no times, and the loop round all of them.
#include "app/verifier/steps.h"

namespace tspcp::verifier {
namespace {

// State::fix() looks after a third fixed edge at a node, and after cycles.
void propagate_edges(State& state) {
  const int n = state.problem->n;
  List<int> degree(n);
  state.remove_links(state.nodes, [&](const Link& edge) {
    const FixedEdges &u = state.fixed[edge.tail], &v = state.fixed[edge.head];
    const bool closes_subtour = u.far_end == edge.head && u.nodes_on_path < n;
    if ((u.to[1] != -1 || v.to[1] != -1 || closes_subtour) && !state.is_fixed(edge)) return true;
    ++degree[edge.tail], ++degree[edge.head];
    return false;
  });
  const int least = std::ranges::min(degree);
  close_if(least < 2);
  if (least > 2) return;
  for (const Link& edge : state.nodes.graph.links()) {
    const bool needed = degree[edge.tail] == 2 || degree[edge.head] == 2;
    if (needed && !state.is_fixed(edge)) state.fix(edge.tail, edge.head);
  }
}

// A node or copy goes with its links if it has none in, none out, or an empty span. Returns how many enter
// each.
List<int> remove_dead_ends(State& state, Network& network) {
  const int end = network.graph.end();
  List<int> entering(end + 1);
  state.remove_links(network, [&](const Link& link) {
    if (!network.has(link.tail) || !network.has(link.head)) return true;
    ++entering[link.head];
    return false;
  });
  for (int place = 0; place <= end; ++place) {
    const bool stuck =
        (place != 0 && entering[place] == 0) || (place != end && network.graph.out(place).empty());
    if (stuck) state.remove(network, place);
  }
  close_if(!network.has(0) || !network.has(end));
  return entering;
}

void check_clusters(const State& state) {
  const List<List<int>>& clusters = state.problem->clusters;
  const auto is_left = [&](int node) { return state.nodes.has(node); };
  for (std::size_t cluster = 0; cluster < clusters.size(); ++cluster) {
    close_if(!state.may_skip[cluster] && std::ranges::none_of(clusters[cluster], is_left));
  }
}

// The head of the only arc out of a node, with 0 for the end, or -1 if there are several.
int sure_head(const State& state, int tail) {
  const std::span<const Link> arcs = state.nodes.graph.out(tail);
  return arcs.size() == 1 ? arcs[0].head % state.problem->n : -1;
}

void check_last_tour(const State& state) {
  const Problem& problem = *state.problem;
  List<int> tour;
  int node = 0;
  do {
    if (problem.stop_of[node] != kAnyNode) tour.push_back(problem.stop_of[node]);
    node = sure_head(state, node);
    if (node == -1 || tour.size() > problem.n) return;
  } while (node != 0);
  const PricedTour priced = price_tour(problem.instance, tour);
  close_if(priced.broken != nullptr || priced.value > state.cutoff);
}

void take_needed_arcs(State& state, const List<int>& entering) {
  const Problem& problem = *state.problem;
  const Graph& graph = state.nodes.graph;
  List<Arc> needed;
  for (const Link& arc : graph.links()) {
    if (graph.out(arc.tail).size() == 1 || entering[arc.head] == 1) needed.push_back({arc.tail, arc.head});
  }
  for (const Arc edge : problem.instance.fixed_edges) {
    const int u = problem.node_of[edge.from], v = problem.node_of[edge.to];
    if (graph.find(u, problem.as_head(v)) == nullptr) needed.push_back({v, problem.as_head(u)});
    if (graph.find(v, problem.as_head(u)) == nullptr) needed.push_back({u, problem.as_head(v)});
  }
  state.take(needed);
}

// The sure arcs have been taken, so no two share a head, and they form paths and cycles.
void prevent_subtours(State& state) {
  const int n = state.problem->n;
  Bits entered(n);
  for (int tail = 0; tail < n; ++tail) {
    if (sure_head(state, tail) != -1) entered.add(sure_head(state, tail));
  }
  if (entered.count() == 0) return;
  List<int> closing_head(n, -1);
  int on_paths = 0;
  for (const int first : ~entered) {
    int last = first, length = 1;
    for (; sure_head(state, last) != -1; ++length) last = sure_head(state, last);
    if (length < n) closing_head[last] = state.problem->as_head(first);
    on_paths += length;
  }
  // If every node is on a cycle, check_last_tour() has looked at the one through the depot.
  close_if(0 < on_paths && on_paths < n);
  state.remove_links(state.nodes, [&](const Link& arc) { return closing_head[arc.tail] == arc.head; });
}

// Each rule waits until the cheaper ones before it have nothing left to do.
void propagate_arcs(State& state) {
  const List<int> entering = remove_dead_ends(state, state.nodes);
  check_clusters(state);
  if (state.problem->full) take_needed_arcs(state, entering);
  if (!state.changed) check_last_tour(state);
  if (!state.changed && state.problem->full) prevent_subtours(state);
  if (!state.changed && !state.levels.empty()) {
    propagate_layers(state);
    remove_dead_ends(state, state.copies);
  }
  if (!state.changed && state.problem->ordered) propagate_order(state);
}

}  // namespace

void propagate(State& state) {
  while (state.changed) {
    state.changed = false;
    state.problem->directed ? propagate_arcs(state) : propagate_edges(state);
  }
}

}  // namespace tspcp::verifier
