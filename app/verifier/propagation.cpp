// The loop of propagation, and all its rules but those of ordered problems.
#include "app/verifier/rules.h"

namespace tspcp::verifier {

// The rules Degree and Subtour on either graph. State::fix() looks after a link too many, and after cycles.
static void propagate_joints(State& state) {
  const int n = state.n;
  List<int> at_tail(n + 1), at_head(n + 1);
  state.nodes.remove_links([&](const Link& link) {
    const int head = link.head == n ? 0 : link.head;
    const Joints &u = state.joints[link.tail], &v = state.joints[head];
    const bool has_no_room = u.to[state.directed ? 0 : 1] != -1 || v.to[1] != -1;
    const bool closes_subtour = u.far_end == head && u.nodes_on_path < n;
    if ((has_no_room || closes_subtour) && !state.is_fixed(link.tail, head)) return true;
    ++at_tail[link.tail];
    ++at_head[link.head];
    return false;
  });
  if (!state.problem.full) return;
  const auto degree = [&](int node) { return at_tail[node] + at_head[node]; };
  for (int node = 0; !state.directed && node < n; ++node) close_if(degree(node) < 2);
  for (const Link& link : state.nodes.links) {
    const int u = link.tail, v = link.head;
    const bool sure = state.directed ? at_tail[u] == 1 || at_head[v] == 1 : degree(u) == 2 || degree(v) == 2;
    if (sure) state.fix(u, v % n);
  }
  for (const Arc edge : state.problem.instance.fixed_edges) {
    const int u = state.problem.node_of[edge.from], v = state.problem.node_of[edge.to];
    if (!state.find(u, v)) state.fix(v, u);
    if (!state.find(v, u)) state.fix(u, v);
  }
}

// A node or a copy goes with its links if it has none in, none out, or an empty span.
static void remove_dead_ends(Graph& graph) {
  graph.remove_links([&](const Link& link) { return !graph.has(link.tail) || !graph.has(link.head); });
  List<char> entered(graph.places.size());
  for (const Link& link : graph.links) entered[link.head] = true;
  for (int v = 0; v <= graph.end(); ++v) {
    if ((v != 0 && !entered[v]) || (v != graph.end() && graph.out(v).empty())) graph.remove(v);
  }
  close_if(!graph.has(0) || !graph.has(graph.end()));
}

// Each cluster needs a node or the right to be skipped, and the one tour that may be left must be wanted.
static void check_what_is_left(const State& state) {
  const Problem& problem = state.problem;
  List<char> served = state.may_skip;
  for (int node = 0; node < state.n; ++node) served[state.cluster(node)] |= state.nodes.has(node);
  close_if(std::ranges::count(served, 0) > 0);
  List<int> tour;
  for (int node = 0; node != state.n; node = state.nodes.out(node)[0].head) {
    if (state.nodes.out(node).size() != 1 || tour.size() > state.n) return;
    if (problem.stop_of[node] != kAnyNode) tour.push_back(problem.stop_of[node]);
  }
  Exact value;
  close_if(price_tour(problem.instance, tour, value) != nullptr || value > state.cutoff);
}

static void propagate_layers(State& state) {
  Graph &nodes = state.nodes, &copies = state.copies;
  List<Span> hulls(state.n + 1);
  for (int copy = 0; copy <= copies.end(); ++copy) {
    const int node = copies.places[copy].node;
    copies.narrow(copy, nodes.places[node].span);
    if (copies.has(copy)) hulls[node] = hulls[node] | copies.places[copy].span;
  }
  for (int node = 1; node < state.n; ++node) nodes.narrow(node, hulls[node]);
  List<char> has_hop(nodes.links.size());
  copies.remove_links([&](const Link& hop) {
    const Place &u = copies.places[hop.tail], &v = copies.places[hop.head];
    if (u.span.earliest + hop.travel > v.span.latest) return true;
    // A tour that is in time for an earlier piece starts there, and does not wait for this one.
    if (v.piece > 0 && u.span.latest + hop.travel <= state.pieces[v.node][v.piece - 1].latest) return true;
    const Link* arc = nodes.find(u.node, v.node);
    if (arc != nullptr) has_hop[nodes.index(*arc)] = true;
    return arc == nullptr;
  });
  nodes.remove_links([&](const Link& arc) { return !has_hop[nodes.index(arc)]; });
  remove_dead_ends(copies);
}

void propagate(State& state) {
  const auto changed = [&] { return state.nodes.changed || state.copies.changed; };
  while (changed()) {
    state.nodes.changed = state.copies.changed = false;
    propagate_joints(state);
    if (!state.directed) continue;
    remove_dead_ends(state.nodes);
    // The dearer rules wait until the cheaper ones have nothing left to do.
    if (!changed()) check_what_is_left(state);
    if (!changed() && state.level_count() > 1) propagate_layers(state);
    if (!changed() && state.problem.ordered) propagate_order(state);
  }
}

}  // namespace tspcp::verifier
