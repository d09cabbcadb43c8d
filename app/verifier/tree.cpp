// The step `tree`: the bound of the cheapest 1-tree, and the edges that are too dear to enter it.
#include "app/verifier/steps.h"

namespace tspcp::verifier {
namespace {

// Stands for the price of a fixed edge wherever edges are compared. Every real price is checked to be higher.
const Exact kFixedFirst = -(Wide{1} << 126);

// The cheapest spanning tree of the nodes from 1 on, by Borůvka's method: in each round, every component
// takes its cheapest edge out. Of edges with equal prices the first counts as cheaper, so they form no cycle.
List<const Link*> spanning_tree(const Graph& graph, const List<Exact>& prices) {
  const int n = graph.end();
  List<const Link*> tree;
  List<int> component(n);
  std::iota(component.begin(), component.end(), 0);
  while (tree.size() < n - 2) {
    List<const Link*> cheapest(n);
    List<Exact> least(n);
    for (const Link& edge : graph.links()) {
      if (edge.tail == 0 || component[edge.tail] == component[edge.head]) continue;
      const Exact price = prices[graph.index(edge)];
      for (const int own : {component[edge.tail], component[edge.head]}) {
        if (cheapest[own] == nullptr || price < least[own]) cheapest[own] = &edge, least[own] = price;
      }
    }
    const std::size_t old_size = tree.size();
    for (const Link* edge : cheapest) {
      if (edge == nullptr || component[edge->tail] == component[edge->head]) continue;
      const int from = component[edge->tail], to = component[edge->head];
      std::ranges::replace(component, from, to);
      tree.push_back(edge);
    }
    close_if(tree.size() == old_size);
  }
  return tree;
}

// Finds the dearest edge on the tree's path from the root to each node.
void find_dearest(const List<List<std::pair<int, Exact>>>& neighbours, int root, List<Exact>& dearest) {
  dearest[root] = kFixedFirst;
  for (List<Arc> stack = {{root, root}}; !stack.empty();) {
    const auto [parent, node] = stack.back();
    stack.pop_back();
    for (const auto& [child, price] : neighbours[node]) {
      if (child == parent) continue;
      dearest[child] = std::max(dearest[node], price);
      stack.push_back({node, child});
    }
  }
}

}  // namespace

void step_tree(State& state, Line& line) {
  require(!state.problem->directed, "this needs the undirected graph");
  const Graph& graph = state.nodes.graph;
  const int n = state.problem->n;
  const Exact scale = line.number();
  const List<Exact> potentials = line.list();
  require(scale >= 0, "the scale is negative");
  require(potentials.size() == n, "there is not one potential for each node");
  Exact slack = scale * state.cutoff + 2 * std::accumulate(potentials.begin(), potentials.end(), Exact(0));

  // Propagation has left no short cycle of fixed edges, so the 1-tree will have them all.
  List<Exact> prices;
  prices.reserve(graph.links().size());
  for (const Link& edge : graph.links()) {
    const Exact price = scale * edge.cost + potentials[edge.tail] + potentials[edge.head];
    require(price > kFixedFirst, kOverflow);
    if (state.is_fixed(edge)) slack -= price;
    prices.push_back(state.is_fixed(edge) ? kFixedFirst : price);
  }
  const auto pay = [&](Exact price) { slack -= price == kFixedFirst ? 0 : price; };
  // It has also left two edges or more at node 0, and they come first.
  List<Exact> at_depot(prices.begin(), prices.begin() + std::ssize(graph.out(0)));
  std::ranges::sort(at_depot);
  pay(at_depot[0]), pay(at_depot[1]);
  List<List<std::pair<int, Exact>>> neighbours(n);
  for (const Link* edge : spanning_tree(graph, prices)) {
    const Exact price = prices[graph.index(*edge)];
    pay(price);
    neighbours[edge->tail].emplace_back(edge->head, price);
    neighbours[edge->head].emplace_back(edge->tail, price);
  }
  close_if(slack < 0);

  // An edge of the 1-tree would replace itself or a dearer one, and so it stays.
  List<Exact> dearest(n, at_depot[1]);
  int root = 0;
  state.remove_links(state.nodes, [&](const Link& edge) {
    if (edge.tail != root) find_dearest(neighbours, root = edge.tail, dearest);
    const Exact price = prices[graph.index(edge)], replaced = dearest[edge.head];
    return price != kFixedFirst && (replaced == kFixedFirst || price - replaced > slack);
  });
}

}  // namespace tspcp::verifier
