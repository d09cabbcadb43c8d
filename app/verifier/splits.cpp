// The four kinds of split. Each tour is on one of the two sides.
#include "app/verifier/steps.h"

namespace tspcp::verifier {
namespace {

void split_arc(State& state, Line& line, bool first) {
  const Problem& problem = *state.problem;
  const int u = line.index(problem.n), v = line.index(problem.n);
  const Arc arc = problem.directed ? Arc{u, problem.as_head(v)} : Arc{std::min(u, v), std::max(u, v)};
  if (first) return problem.directed ? state.take({arc}) : state.fix(u, v);
  close_if(!problem.directed && state.is_fixed({arc.from, arc.to}));
  state.remove_links(state.nodes, [&](const Link& link) { return Arc{link.tail, link.head} == arc; });
}

void split_order(State& state, Line& line, bool first) {
  const Problem& problem = *state.problem;
  require(problem.directed && problem.ordered, "this needs an ordered problem on the directed graph");
  const int u = line.index(problem.n), v = line.index(problem.n);
  require(u >= 1 && v >= 1 && u != v, "these are not two nodes from 1 on");
  first ? state.add_order(u, v) : state.add_order(v, u);
}

void split_visit(State& state, Line& line, bool first) {
  const Problem& problem = *state.problem;
  require(problem.directed, "this needs the directed graph");
  const int level = line.index(state.level_count());
  const Numbering numbering = state.numbering(level);
  const Bits set = line.set(numbering.count);
  const List<int> places = places_in_one_cluster(problem, numbering, set);
  Network& network = state.network(level);
  if (!first) {
    for (const int place : places) state.remove(network, place);
    return;
  }
  close_if(places.empty());
  const int cluster = problem.cluster_of[network.node_of[places[0]]];
  state.forbid_skipping(cluster);
  for (int place = 0; place < network.graph.end(); ++place) {
    const bool is_other =
        problem.cluster_of[network.node_of[place]] == cluster && !set.has(numbering.of[place]);
    if (is_other) state.remove(network, place);
  }
}

Row split_count(const State& state, Line& line, bool first) {
  Row row{line.number(), line.index(state.level_count())};
  const int count = state.numbering(row.level).count;
  const Exact k = line.number(), sign = first ? -1 : 1;
  const Bits tails = line.set(count), heads = line.set(count);
  row.limit = first ? 0 - k : k - 1;
  row.terms = {{tails, heads, sign}};
  if (!state.problem->directed) {  // An edge counts once, whichever way round it fits.
    row.terms.push_back({heads, tails, sign});
    row.terms.push_back({tails & heads, tails & heads, 0 - sign});
  }
  return row;
}

}  // namespace

void enter_side_of_split(State& state, List<Row>& rows, Line& line, bool first) {
  const std::string_view kind = line.word();
  if (kind == "visit" || kind == "count") state.allows_labels = false;
  if (kind == "arc") split_arc(state, line, first);
  if (kind == "order") split_order(state, line, first);
  if (kind == "visit") split_visit(state, line, first);
  if (kind == "count") rows.push_back(split_count(state, line, first));
}

}  // namespace tspcp::verifier
