// The row `crossing`, with its two views and its rules.
#include "app/verifier/rows.h"

namespace tspcp::verifier {
namespace {

// Whether each node and the end is in the view's sets, or comes before one of `anchors` as seen from the
// side.
bool covers_the_rest(const Side& side, const View& view, const Bits& anchors) {
  const auto is_covered = [&](int node) {
    if (view.tails.has(node) || view.heads.has(node)) return true;
    for (const int anchor : anchors) {
      if (side.forward ? side.state.precedes(node, anchor) : side.state.precedes(anchor, node)) return true;
    }
    return false;
  };
  return anchors.count() > 0 && std::ranges::all_of(side.state.nodes.node_of, is_covered);
}

bool can_lie_between(const State& state, int a, int w, int b) {
  if (w == 0 || w == state.problem->end() || state.precedes(w, a) || state.precedes(b, w)) return false;
  return std::max(state.e(a) + state.d(a, w), state.e(w)) + state.d(w, b) <= state.l(b);
}

// Whether the nodes of a set might be visited in one go. The names are those of the page.
bool can_be_block(const State& state, const Bits& block) {
  const int end = state.problem->end();
  List<Time> t(end + 1, kInfinity);
  t[end] = 0;
  for (const Link& arc : state.nodes.graph.links())
    t[arc.tail] = std::min(t[arc.tail], state.travel(state.nodes, arc));
  List<int> rising = state.nodes.node_of, falling = rising;
  std::ranges::sort(rising, {}, [&](int v) { return state.e(v); });
  std::ranges::sort(falling, {}, [&](int v) { return -(state.l(v) + t[v]); });
  const auto done = [&](const Bits& nodes) {
    Time time = -kInfinity;
    for (const int v : rising) time = nodes.has(v) ? std::max(time, state.e(v)) + t[v] : time;
    return time;
  };
  const auto begun = [&](const Bits& nodes) {
    Time time = kInfinity;
    for (const int v : falling) time = nodes.has(v) ? std::min(time - t[v], state.l(v)) : time;
    return time;
  };

  const Bits others = ~block;
  Bits before(end + 1), after(end + 1);
  Time length = 0;
  for (const int v : block) {
    length += t[v];
    before |= state.before[v] & others;
    after |= state.after[v] & others;
  }
  for (Time f = done(block), g = begun(block);;) {
    for (const int w : others) {
      if (state.l(w) < f) before.add(w);
      if (state.e(w) + t[w] > g) after.add(w);
    }
    const Time raised = std::max(f, done(before) + length), lowered = std::min(g, begun(after) - length);
    if (before.meets(after) || done(before) > lowered || raised > begun(after)) return false;
    if (raised == f && lowered == g) return true;
    f = raised, g = lowered;
  }
}

bool is_no_block(const State& state, const View& view) {
  Bits others = ~view.tails;
  others.remove(0);
  return state.problem->ordered && view.tails.count() > 0 && !view.tails.has(0) && view.heads == others &&
         !can_be_block(state, view.tails);
}

View view_on_places(const Numbering& numbering, const Bits& tails, const Bits& heads, Exact demand) {
  const Graph& graph = numbering.network.graph;
  View view{Bits(graph.places()), Bits(graph.places()), demand};
  for (int place = 0; place < graph.places(); ++place) {
    if (place != graph.end() && tails.has(numbering.of[place])) view.tails.add(place);
    if (place != 0 && heads.has(numbering.of[place])) view.heads.add(place);
  }
  return view;
}

}  // namespace

bool has_last_exit(const State& state, const View& view) {
  return covers_the_rest({state, true}, view, view.tails);
}

bool has_first_entry(const State& state, const View& view) {
  return covers_the_rest({state, false}, view, view.heads);
}

bool has_stretches(const State& state, const Network& network, const View& view, const List<int>& pairs) {
  for (std::size_t at = 0; at < pairs.size(); at += 2) {
    const int a = pairs[at], b = pairs[at + 1];
    if (!state.precedes(a, b) || (at > 0 && !state.precedes(pairs[at - 1], a))) return false;
    for (int place = 0; place < network.graph.places(); ++place) {
      const int w = network.node_of[place];
      const bool is_tail = view.tails.has(place), is_head = view.heads.has(place);
      const bool fits = w == a   ? is_tail
                        : w == b ? is_head
                                 : is_tail || is_head || !can_lie_between(state, a, w, b);
      if (!fits && network.has(place)) return false;
    }
  }
  return true;
}

Row read_crossing(const State& state, Line& line) {
  const Problem& problem = *state.problem;
  require(problem.full, "this needs a full problem");
  Row row{.level = line.index(state.level_count())};
  const Numbering numbering = state.numbering(row.level);
  const Exact demand = line.number();
  const Bits tails = line.set(numbering.count), heads = line.set(numbering.count);
  row.pairs = line.indices(problem.n);
  require(row.pairs.size() % 2 == 0, "the list is not one of pairs");
  for (std::size_t at = 1; at < row.pairs.size(); at += 2) row.pairs[at] = problem.as_head(row.pairs[at]);
  row.terms = {{tails, heads, -1}};
  row.limit = 0 - demand;

  const auto by_stretches = [&](const View& view) {
    return view.demand <= std::ssize(row.pairs) / 2 &&
           has_stretches(state, numbering.network, view, row.pairs);
  };
  const auto by_any_rule = [&](const View& view) {
    if (view.demand <= 0 || by_stretches(view)) return true;
    if (view.demand <= 1 && (has_last_exit(state, view) || has_first_entry(state, view))) return true;
    return view.demand <= 2 && is_no_block(state, view);
  };
  const View first = view_on_places(numbering, tails, heads, demand);
  if (row.level == 0) {
    const Exact other_demand = demand + problem.n - tails.count() - heads.count();
    row.views = {first, view_on_places(numbering, ~tails, ~heads, other_demand)};
  }
  require(row.level == 0 ? std::ranges::any_of(row.views, by_any_rule) : by_stretches(first),
          "no rule shows that a tour crosses so often");
  return row;
}

}  // namespace tspcp::verifier
