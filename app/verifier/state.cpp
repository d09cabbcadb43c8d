#include "app/verifier/state.h"

namespace tspcp::verifier {

Numbering State::numbering(int level) const {
  const Network& network = level == 0 ? nodes : copies;
  Numbering result{network, level == 0 ? problem->n : levels[level - 1]->numbers};
  result.of.resize(network.graph.places());
  for (int place = 1; place < network.graph.end(); ++place) {
    int ancestor = place;
    for (int on = level_count() - 1; level > 0 && on > level; --on)
      ancestor = levels[on - 1]->copies[ancestor].parent;
    result.of[place] = level == 0 ? place : levels[level - 1]->copies[ancestor].number;
  }
  return result;
}

void State::narrow(Network& network, int place, Span bounds) {
  Span& span = network.spans[place];
  if (span.empty() || (bounds.earliest <= span.earliest && span.latest <= bounds.latest)) return;
  const std::span<const Window> windows = problem->windows[network.node_of[place]];
  span = span & bounds;
  span = {first_open(windows, span.earliest), last_open(windows, span.latest)};
  if (span.empty()) span = Span();
  changed = true;
}

void State::forbid_skipping(int cluster) {
  if (may_skip[cluster]) changed = true;
  may_skip[cluster] = false;
}

void State::visit(int node) {
  const int cluster = problem->cluster_of[node];
  forbid_skipping(cluster);
  for (const int other : problem->clusters[cluster]) {
    if (cluster != 0 && other != node) remove(nodes, other);
  }
}

// If one of the arcs is missing, its tail is left without any, and propagation closes the state.
void State::take(const List<Arc>& arcs) {
  if (arcs.empty()) return;
  List<int> head_of(problem->n + 1, -1), tail_of(problem->n + 1, -1);
  for (const auto [tail, head] : arcs) {
    close_if((head_of[tail] != -1 && head_of[tail] != head) ||
             (tail_of[head] != -1 && tail_of[head] != tail));
    head_of[tail] = head;
    tail_of[head] = tail;
    visit(tail);
    visit(head);
  }
  remove_links(nodes, [&](const Link& arc) {
    return head_of[arc.tail] != arc.head && (head_of[arc.tail] != -1 || tail_of[arc.head] != -1);
  });
}

void State::fix(int u, int v) {
  const Link* edge = nodes.graph.find(std::min(u, v), std::max(u, v));
  close_if(edge == nullptr);
  if (is_fixed(*edge)) return;
  close_if(fixed[u].to[1] != -1 || fixed[v].to[1] != -1);
  fixed[u].to = {v, fixed[u].to[0]};
  fixed[v].to = {u, fixed[v].to[0]};
  fixed_cost += edge->cost;
  changed = true;
  const int a = fixed[u].far_end, b = fixed[v].far_end;
  if (a == v) {  // The edge makes a cycle of its path.
    close_if(fixed[u].nodes_on_path < problem->n || fixed_cost > cutoff);
    return;
  }
  fixed[a].nodes_on_path = fixed[b].nodes_on_path = fixed[u].nodes_on_path + fixed[v].nodes_on_path;
  fixed[a].far_end = b;
  fixed[b].far_end = a;
}

void State::add_order(int u, int v) {
  if (precedes(u, v)) return;
  close_if(u == v || precedes(v, u));
  // The order stays transitive: whatever is up to u now precedes whatever is from v on.
  Bits earlier = before[u] & ~before[v], later = after[v] & ~after[u];
  earlier.add(u);
  later.add(v);
  for (const int node : earlier) after[node] |= later;
  for (const int node : later) before[node] |= earlier;
  changed = true;
}

}  // namespace tspcp::verifier
