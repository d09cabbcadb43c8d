// The step `tree`: the bound of the cheapest 1-tree, and the edges that are too dear to enter it.
#include <queue>

#include "app/verifier/rules.h"

namespace tspcp::verifier {

void step_tree(State& state, Reader& line) {
  const int n = state.n;
  const Exact scale = line.number();
  const List<Exact> potentials = line.list();
  require(scale >= 0, "the scale is negative");
  require(potentials.size() == n, "there is not one potential for each node");
  Exact slack = scale * state.cutoff + 2 * std::accumulate(potentials.begin(), potentials.end(), Exact(0));
  const auto price = [&](const Link& e) { return scale * e.cost + potentials[e.tail] + potentials[e.head]; };
  const auto is_free = [&](const Link& edge) { return !state.is_fixed(edge.tail, edge.head); };

  // Kruskal's method takes the fixed edges, which form no short cycle, and then the others by rising price.
  using Entry = std::tuple<bool, Exact, const Link*>;
  List<Entry> entries;
  entries.reserve(state.nodes.links.size());
  for (const Link& edge : state.nodes.links) entries.emplace_back(is_free(edge), price(edge), &edge);
  std::priority_queue queue(std::greater<>(), std::move(entries));
  // It hangs the root of the smaller component below the other, and notes when. Node 0 only counts its edges.
  List<int> above(n), size(n, 1), hung_at(n, n);
  List<Link> tree;
  int at_depot = 0, last_at_depot = 0;
  // The turn at which two nodes became connected, or n if they are not yet. They end up as their roots then.
  const auto climb = [&](int& u, int& v) {
    int turn = 0;
    while (u != v && turn < n) {
      int& lower = hung_at[u] < hung_at[v] ? u : v;
      turn = hung_at[lower];
      if (turn < n) lower = above[lower];
    }
    return turn;
  };
  for (; tree.size() < n; queue.pop()) {
    close_if(queue.empty());
    const Link& edge = *std::get<2>(queue.top());
    int u = edge.tail, v = edge.head;
    if (u == 0 ? ++at_depot > 2 : climb(u, v) < n) continue;
    if (size[u] > size[v]) std::swap(u, v);
    if (edge.tail == 0) {
      last_at_depot = tree.size();
    } else {
      above[u] = v;
      size[v] += size[u];
      hung_at[u] = tree.size();
    }
    tree.push_back(edge);
    slack -= price(edge);
  }
  close_if(slack < 0);
  // The edge that connected two nodes is the dearest on the path between them, and is fixed only if all are.
  state.nodes.remove_links([&](const Link& edge) {
    int u = edge.tail, v = edge.head;
    const Link& dearest = tree[u == 0 ? last_at_depot : climb(u, v)];
    return is_free(edge) && (!is_free(dearest) || price(edge) - price(dearest) > slack);
  });
}

}  // namespace tspcp::verifier
