// The prices of the links, from a scale, potentials, and rows with their multipliers.
#include "app/verifier/rows.h"

namespace tspcp::verifier {
namespace {

// The time that a link must take up of the period, in its units.
Exact weight_in_period(const State& state, const Network& network, const Link& link,
                       const Row::Period& period) {
  const Span tail = network.spans[link.tail], head = network.spans[link.head];
  const Time travel = state.travel(network, link);
  const std::span<const Window> windows = state.problem->windows[network.node_of[link.tail]];
  const Time last = std::max(tail.earliest, last_open(windows, std::min(tail.latest, head.latest - travel)));
  const Time first = std::clamp(head.earliest - travel, tail.earliest, last);
  const auto overlap = [&](Time start) {
    const Time until = std::max(start + travel, head.earliest);
    return std::max<Exact>(0, std::min<Exact>(until, period.to) - std::max<Exact>(start, period.from));
  };
  return std::min(overlap(first), overlap(last)).value / period.unit.value;
}

void add_rows(const State& state, const Numbering& numbering, Prices& prices) {
  const Graph& graph = numbering.network.graph;
  List<List<int>> places(numbering.count);
  for (int place = 0; place < graph.end(); ++place) places[numbering.of[place]].push_back(place);
  // A halved row adds its multiplier at every second term that a link meets.
  List<char> has_half(graph.links().size());
  List<int> halves;
  for (const auto& [row, multiplier] : prices.uses) {
    for (const Term& term : row->terms) {
      const Exact amount = multiplier * term.weight;
      for (const int tail : term.tails) {
        for (const int place : places[tail]) {
          for (const Link& link : graph.out(place)) {
            if (!term.heads.has(numbering.of[link.head])) continue;
            const std::size_t at = graph.index(link);
            if (row->halved && (has_half[at] ^= 1) != 0) {
              halves.push_back(static_cast<int>(at));
            } else {
              prices.of[at] += amount;
            }
          }
        }
      }
    }
    for (const int at : halves) has_half[at] = false;
    halves.clear();
    if (!row->period) continue;
    for (const Link& link : graph.links()) {
      prices.of[graph.index(link)] +=
          multiplier * weight_in_period(state, numbering.network, link, *row->period);
    }
  }
}

}  // namespace

Prices read_prices(const State& state, const List<Row>& rows, int level, Line& line) {
  const Numbering numbering = state.numbering(level);
  Prices prices{line.number()};
  const List<Exact> potentials = line.list(), ids = line.list(), multipliers = line.list();
  require(prices.scale >= 0, "the scale is negative");
  require(potentials.size() == numbering.count, "there is not one potential for each node or copy");
  require(ids.size() == multipliers.size(), "there is not one multiplier for each row");
  prices.most = prices.scale * state.cutoff;
  for (std::size_t at = 0; at < ids.size(); ++at) {
    const auto row = std::ranges::lower_bound(rows, ids[at], {}, &Row::id);
    require(row != rows.end() && row->id == ids[at], "a row is not one of this case");
    require(row->level == level || row->period, "a row is of another level");
    require(multipliers[at] >= 0, "a multiplier is negative");
    prices.uses.push_back({&*row, multipliers[at]});
    prices.most += multipliers[at] * row->limit;
  }
  const bool directed = state.problem->directed;
  if (!directed) prices.most -= 2 * std::accumulate(potentials.begin(), potentials.end(), Exact(0));
  prices.of.reserve(numbering.network.graph.links().size());
  for (const Link& link : numbering.network.graph.links()) {
    const Exact at_tail = potentials[numbering.of[link.tail]], at_head = potentials[numbering.of[link.head]];
    prices.of.push_back(prices.scale * link.cost + (directed ? at_tail : 0 - at_tail) - at_head);
  }
  add_rows(state, numbering, prices);
  return prices;
}

}  // namespace tspcp::verifier
