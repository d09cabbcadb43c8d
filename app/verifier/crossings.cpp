// The row `crossing` with its views and rules, and the tolls by which a label pays for its slack.
#include "app/verifier/rules.h"

namespace tspcp::verifier {

// The condition of the last exit, or of its mirror image, the first entry.
static bool has_exit(const State& state, const View& view, bool last) {
  const List<int> anchors = (last ? view.tails : view.heads).members();
  return !anchors.empty() && std::ranges::all_of((~view.tails & ~view.heads).members(), [&](int w) {
    return std::ranges::any_of(anchors, [&](int v) { return state.precedes(last ? w : v, last ? v : w); });
  });
}

static bool has_stretches(const State& state, const Row& row, const View& view) {
  for (std::size_t at = 0; at < row.pairs.size(); at += 2) {
    const int a = row.pairs[at], b = row.pairs[at + 1];
    if (!state.precedes(a, b) || (at > 0 && !state.precedes(row.pairs[at - 1], a))) return false;
    for (int place = 0; place < view.tails.size; ++place) {
      if (!state.graph(row.level).has(place)) continue;
      const int w = state.graph(row.level).places[place].node;
      if ((w == a && !view.tails.has(place)) || (w == b && !view.heads.has(place))) return false;
      if (view.tails.has(place) || view.heads.has(place) || w % state.n == 0) continue;
      const bool in_time = std::max(state.e(a) + state.d(a, w), state.e(w)) + state.d(w, b) <= state.l(b);
      if (in_time && !state.precedes(w, a) && !state.precedes(b, w)) return false;
    }
  }
  return true;
}

// Whether the nodes of a set might be visited in one go. The names are those of the page.
static bool can_be_block(const State& state, const Bits& block) {
  List<Time> t(state.n + 1, kInfinity);
  t[state.n] = 0;
  for (const Link& arc : state.nodes.links) t[arc.tail] = std::min(t[arc.tail], arc.travel);
  List<int> rising = (~Bits{block.size}).members(), falling = rising;
  std::ranges::sort(rising, {}, [&](int v) { return state.e(v); });
  std::ranges::sort(falling, {}, [&](int v) { return -(state.l(v) + t[v]); });
  const auto done = [&](const Bits& nodes, Time time = -kInfinity) {
    for (const int v : rising) time = nodes.has(v) ? std::max(time, state.e(v)) + t[v] : time;
    return time;
  };
  const auto begun = [&](const Bits& nodes, Time time = kInfinity) {
    for (const int v : falling) time = nodes.has(v) ? std::min(time - t[v], state.l(v)) : time;
    return time;
  };
  Time length = 0;
  for (const int v : block.members()) length += t[v];
  Bits before{block.size}, after{block.size};
  for (Time f = done(block), g = begun(block);;) {
    for (const int w : (~block).members()) {
      if (state.l(w) < f || state.after[w].meets(block)) before.add(w);
      if (state.e(w) + t[w] > g || state.before[w].meets(block)) after.add(w);
    }
    const Time raised = std::max(f, done(before) + length), lowered = std::min(g, begun(after) - length);
    if (before.meets(after) || done(before) > lowered || raised > begun(after)) return false;
    if (raised == f && lowered == g) return true;
    f = raised;
    g = lowered;
  }
}

void read_crossing(const State& state, Reader& line, Row& row) {
  const Numbering& numbering = state.levels[row.level];
  const Exact demand = line.number();
  const Bits tails = line.set(numbering.count), heads = line.set(numbering.count);
  row.pairs = line.indices(state.n);
  require(row.pairs.size() % 2 == 0, "the list is not one of pairs");
  for (std::size_t at = 1; at < row.pairs.size(); at += 2) row.pairs[at] = state.as_head(row.pairs[at]);
  row.terms = {{tails, heads, -1}};
  row.limit = 0 - demand;
  const int places = state.graph(row.level).end() + 1;
  // The first view has the places in the two sets, and the second has those outside them.
  row.views.assign(2, {Bits{places}, Bits{places}, demand});
  row.views[1].demand += state.n - tails.count() - heads.count();
  for (int place = 0; place < places; ++place) {
    if (place != places - 1) row.views[tails.has(numbering.of[place]) ? 0 : 1].tails.add(place);
    if (place != 0) row.views[heads.has(numbering.of[place]) ? 0 : 1].heads.add(place);
  }
  if (row.level > 0) row.views.pop_back();
  const auto holds = [&](const View& view) {
    if (view.demand <= std::ssize(row.pairs) / 2 && has_stretches(state, row, view)) return true;
    if (row.level > 0 || view.demand > 2) return false;
    if (view.demand <= 0) return true;
    if (view.demand == 1 && (has_exit(state, view, true) || has_exit(state, view, false))) return true;
    const bool is_parting = heads.words == (~tails).words && view.tails.count() > 0 && !view.tails.has(0);
    return state.problem.ordered && is_parting && !can_be_block(state, view.tails);
  };
  require(std::ranges::any_of(row.views, holds), "no rule shows that a tour crosses so often");
}

bool Toll::is_due(const Bits& before) const {
  if (test == kTailComesAfter) return !tails.within(before);
  if (test == kHeadComesBefore) return heads.meets(before);
  for (std::size_t at = 0; at < pairs.size(); at += 2) {
    if (before.has(pairs[at]) && !before.has(pairs[at + 1])) return test == kOnStretch;
  }
  return test == kOnNoStretch;
}

List<Toll> find_tolls(const State& state, Prices& prices, std::int64_t gap) {
  std::ranges::stable_sort(prices.uses, std::greater(), [](const auto& use) { return use.first; });
  List<Toll> tolls;
  std::uint64_t next_bit = 1;  // It becomes 0 after 64 rows.
  for (const auto& [multiplier, row] : prices.uses) {
    // Any toll above the gap drops its label, so it need not be kept in full.
    const std::int64_t toll = std::min<Exact>(multiplier, gap + 1).to_64_bits();
    const View *exit = nullptr, *entry = nullptr, *stretches = nullptr, *twice = nullptr;
    for (const View& view : row->views) {
      if (view.demand == 1 && has_exit(state, view, true)) exit = &view;
      if (view.demand == 1 && has_exit(state, view, false)) entry = &view;
      if (view.demand == 2 && has_exit(state, view, true)) twice = &view;
      const bool is_exact = view.demand == std::ssize(row->pairs) / 2 && !view.tails.meets(view.heads);
      if (is_exact && has_stretches(state, *row, view)) stretches = &view;
    }
    if (exit) tolls.push_back({exit->tails, exit->heads, Toll::kTailComesAfter, {toll, entry ? 0 : toll}});
    if (entry) tolls.push_back({entry->tails, entry->heads, Toll::kHeadComesBefore, {exit ? 0 : toll, toll}});
    if (exit || entry) continue;
    if (stretches) {
      tolls.push_back({stretches->tails, stretches->heads, Toll::kOnNoStretch, {toll, toll}, row->pairs});
      tolls.push_back({stretches->heads, stretches->tails, Toll::kOnStretch, {toll, toll}, row->pairs});
    } else if (twice && next_bit != 0) {
      tolls.push_back({twice->tails, twice->heads, Toll::kTailComesAfter, {toll, toll}, {}, next_bit});
      next_bit <<= 1;
    }
  }
  return tolls;
}

}  // namespace tspcp::verifier
