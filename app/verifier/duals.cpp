// The step `duals`: whatever would take a tour's prices above their most goes.
#include "app/verifier/steps.h"

namespace tspcp::verifier {
namespace {

void filter_edges(State& state, const Prices& prices) {
  const Graph& graph = state.nodes.graph;
  const auto price = [&](const Link& edge) { return prices.of[graph.index(edge)]; };
  Exact slack = prices.most;
  for (const Link& edge : graph.links()) {
    if (price(edge) < 0 || state.is_fixed(edge)) slack -= price(edge);
  }
  close_if(slack < 0);
  for (const Link& edge : graph.links()) {
    if (price(edge) < 0 - slack) state.fix(edge.tail, edge.head);
  }
  state.remove_links(state.nodes,
                     [&](const Link& edge) { return price(edge) > slack && !state.is_fixed(edge); });
}

void filter_arcs(State& state, Network& network, const Prices& prices) {
  const Problem& problem = *state.problem;
  const Graph& graph = network.graph;
  const auto price = [&](const Link& link) { return prices.of[graph.index(link)]; };
  const auto cluster_of = [&](int place) { return problem.cluster_of[network.node_of[place]]; };
  const auto skipping = [&](int cluster) { return prices.scale * *problem.skip_costs[cluster]; };
  const int clusters = static_cast<int>(problem.clusters.size());

  List<std::optional<Exact>> best(clusters);
  const auto offer = [&](int cluster, Exact price) {
    best[cluster] = std::min(best[cluster].value_or(price), price);
  };
  for (int cluster = 0; cluster < clusters; ++cluster) {
    if (state.may_skip[cluster]) offer(cluster, skipping(cluster));
  }
  List<Exact> cheapest_out(graph.places());
  for (int place = 0; place < graph.places(); ++place) {
    if (graph.out(place).empty()) continue;
    cheapest_out[place] = price(*std::ranges::min_element(graph.out(place), {}, price));
    offer(cluster_of(place), cheapest_out[place]);
  }
  Exact slack = prices.most;
  for (const std::optional<Exact>& least : best) {
    close_if(!least);
    slack -= *least;
  }
  close_if(slack < 0);

  for (int cluster = 0; cluster < clusters; ++cluster) {
    if (state.may_skip[cluster] && skipping(cluster) - *best[cluster] > slack) state.forbid_skipping(cluster);
  }
  // After propagation, every head but the end has a link out.
  List<Exact> excess(graph.places());
  for (int place = 0; place < graph.end(); ++place)
    excess[place] = cheapest_out[place] - *best[cluster_of(place)];
  state.remove_links(network, [&](const Link& link) {
    return price(link) - *best[cluster_of(link.tail)] + excess[link.head] > slack;
  });
}

}  // namespace

void step_duals(State& state, const List<Row>& rows, Line& line) {
  const int level = line.index(state.level_count());
  const Prices prices = read_prices(state, rows, level, line);
  state.problem->directed ? filter_arcs(state, state.network(level), prices) : filter_edges(state, prices);
}

}  // namespace tspcp::verifier
