// The prices of the links, and the step `duals`: whatever would take a tour's prices above their most goes.
#include "app/verifier/rules.h"

namespace tspcp::verifier {

// The time that a link must take up of a row's period, in its units.
static Exact weight_in_period(const Graph& graph, const Link& link, const Row& row) {
  const Place &tail = graph.places[link.tail], &head = graph.places[link.head];
  const Time last = std::max(tail.span.earliest, -tail.start_from(link.travel - head.span.latest, false));
  const Time first = std::clamp(head.span.earliest - link.travel, tail.span.earliest, last);
  const auto overlap = [&](Exact start) {
    const Exact until = std::max<Exact>(start + link.travel, head.span.earliest);
    return std::max<Exact>(0, std::min(until, row.to) - std::max(start, row.from));
  };
  return std::min(overlap(first), overlap(last)).value / row.unit.value;
}

static void add_rows(const Graph& graph, const Numbering& numbering, Prices& prices) {
  List<List<int>> links_out(numbering.count);
  for (const Link& link : graph.links) links_out[numbering.of[link.tail]].push_back(graph.index(link));
  // A halved row adds its multiplier for every second term that a link meets. This notes the odd ones.
  List<const void*> has_half_of(graph.links.size());
  for (const auto& use : prices.uses) {
    const auto& [multiplier, row] = use;
    for (const Term& term : row->terms) {
      const Exact amount = multiplier * term.weight;
      for (const int tail : term.tails.members()) {
        for (const int at : links_out[tail]) {
          if (!term.heads.has(numbering.of[graph.links[at].head])) continue;
          if (row->halved) has_half_of[at] = has_half_of[at] == &use ? nullptr : &use;
          if (has_half_of[at] != &use) prices.of[at] += amount;
        }
      }
    }
    for (std::size_t at = 0; row->unit > 0 && at < graph.links.size(); ++at) {
      prices.of[at] += multiplier * weight_in_period(graph, graph.links[at], *row);
    }
  }
}

Prices read_prices(const State& state, int level, Reader& line) {
  const Numbering& numbering = state.levels[level];
  const Exact scale = line.number();
  const List<Exact> potentials = line.list(), ids = line.list(), multipliers = line.list();
  require(scale >= 0, "the scale is negative");
  require(potentials.size() == numbering.count, "there is not one potential for each node or copy");
  require(ids.size() == multipliers.size(), "there is not one multiplier for each row");
  Prices prices{scale, scale * state.cutoff};
  for (std::size_t at = 0; at < ids.size(); ++at) {
    const auto row = std::ranges::lower_bound(state.rows, ids[at], {}, &Row::id);
    require(row != state.rows.end() && (*row)->id == ids[at], "a row is not one of this case");
    require((*row)->level == level || (*row)->unit > 0, "a row is of another level");
    require(multipliers[at] >= 0, "a multiplier is negative");
    prices.uses.emplace_back(multipliers[at], row->get());
    prices.most += multipliers[at] * (*row)->limit;
  }
  for (const Exact potential : potentials) prices.most -= state.directed ? 0 : 2 * potential;
  prices.of.reserve(state.graph(level).links.size());
  for (const Link& link : state.graph(level).links) {
    const Exact at_tail = potentials[numbering.of[link.tail]], at_head = potentials[numbering.of[link.head]];
    prices.of.push_back(scale * link.cost + (state.directed ? at_tail : 0 - at_tail) - at_head);
  }
  add_rows(state.graph(level), numbering, prices);
  return prices;
}

static void filter_edges(State& state, const Prices& prices) {
  const auto price = [&](const Link& edge) { return prices.of[state.nodes.index(edge)]; };
  const auto is_fixed = [&](const Link& edge) { return state.is_fixed(edge.tail, edge.head); };
  Exact slack = prices.most;
  for (const Link& edge : state.nodes.links) slack -= price(edge) < 0 || is_fixed(edge) ? price(edge) : 0;
  close_if(slack < 0);
  for (const Link& edge : state.nodes.links) {
    if (price(edge) + slack < 0) state.fix(edge.tail, edge.head);
  }
  state.nodes.remove_links([&](const Link& edge) { return price(edge) > slack && !is_fixed(edge); });
}

// After propagation, each copy that is left has a link out, and each cluster has a copy or may be skipped.
static void filter_arcs(State& state, Graph& graph, const Prices& prices) {
  const auto skipping = [&](int cluster) { return prices.scale * *state.problem.skip_costs[cluster]; };
  List<std::optional<Exact>> best(state.may_skip.size()), cheapest_out(graph.places.size());
  for (const Link& link : graph.links) {
    keep_least(cheapest_out[link.tail], prices.of[graph.index(link)]);
    keep_least(best[graph.places[link.tail].cluster], prices.of[graph.index(link)]);
  }
  Exact slack = prices.most;
  for (int cluster = 0; cluster < std::ssize(best); ++cluster) {
    if (state.may_skip[cluster]) keep_least(best[cluster], skipping(cluster));
    slack -= *best[cluster];
  }
  close_if(slack < 0);
  for (int cluster = 0; cluster < std::ssize(best); ++cluster) {
    state.may_skip[cluster] = state.may_skip[cluster] && skipping(cluster) - *best[cluster] <= slack;
  }
  const auto excess = [&](Exact price, int place) { return price - *best[graph.places[place].cluster]; };
  graph.remove_links([&](const Link& link) {
    const Exact of_head = link.head == graph.end() ? 0 : excess(*cheapest_out[link.head], link.head);
    return excess(prices.of[graph.index(link)], link.tail) + of_head > slack;
  });
}

void step_duals(State& state, Reader& line) {
  const int level = line.index(state.level_count());
  const Prices prices = read_prices(state, level, line);
  if (state.directed) return filter_arcs(state, state.graph(level), prices);
  filter_edges(state, prices);
}

}  // namespace tspcp::verifier
