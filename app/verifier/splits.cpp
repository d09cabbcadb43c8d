// The four kinds of split. Each tour is on one of the two sides.
#include "app/verifier/rules.h"

namespace tspcp::verifier {

static void split_visit(State& state, Reader& line, bool first) {
  const int level = line.index(state.level_count());
  const Bits set = line.set(state.levels[level].count);
  const List<int> places = places_in_one_cluster(state, level, set);
  Graph& graph = state.graph(level);
  if (places.empty()) return close_if(first);
  const int cluster = graph.places[places[0]].cluster;
  if (first) state.may_skip[cluster] = false;
  for (int place = 0; place < graph.end(); ++place) {
    const bool is_named = set.has(state.levels[level].of[place]);
    if (graph.places[place].cluster == cluster && is_named != first) graph.remove(place);
  }
}

static void split_count(State& state, Reader& line, bool first) {
  Row row{.id = line.number(), .level = line.index(state.level_count())};
  const Exact k = line.number(), sign = first ? -1 : 1;
  const Bits tails = line.set(state.levels[row.level].count), heads = line.set(tails.size);
  row.limit = first ? 0 - k : k - 1;
  // An edge counts once, whichever way round it fits. An arc needs only the first term.
  row.terms = {{tails, heads, sign}, {heads, tails, sign}, {tails & heads, tails & heads, 0 - sign}};
  if (state.directed) row.terms.erase(row.terms.begin() + 1, row.terms.end());
  state.rows.push_back(std::allocate_shared<Row>(Counted<Row>(), std::move(row)));
}

void enter_side_of_split(State& state, Reader line, bool first) {
  const std::string_view kind = line.fields.next();
  require(kind != "visit" || state.directed, "this needs the directed graph");
  if (kind == "visit" || kind == "count") state.allows_labels = false;
  if (kind == "visit") return split_visit(state, line, first);
  if (kind == "count") return split_count(state, line, first);
  const int u = line.index(state.n), v = line.index(state.n);
  if (kind == "order") {
    require(!state.after.empty(), "this needs an ordered problem on the directed graph");
    require(u > 0 && v > 0 && u != v, "these are not two nodes from 1 on");
    return first ? state.add_order(u, v) : state.add_order(v, u);
  }
  if (first) return state.fix(u, v);
  close_if(state.is_fixed(u, v));
  state.nodes.remove_links([named = state.find(u, v)](const Link& link) { return &link == named; });
}

}  // namespace tspcp::verifier
