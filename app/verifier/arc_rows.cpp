// The rows on arcs, apart from crossings.
#include "app/verifier/rules.h"

namespace tspcp::verifier {

// The places that are left in a set, without the end. It fails unless they belong to one cluster.
List<int> places_in_one_cluster(const State& state, int level, const Bits& set) {
  const Graph& graph = state.graph(level);
  List<int> places;
  for (int place = 0; place < graph.end(); ++place) {
    if (!graph.has(place) || !set.has(state.levels[level].of[place])) continue;
    places.push_back(place);
    require(graph.places[place].cluster == graph.places[places[0]].cluster, "the set has two clusters");
  }
  return places;
}

// The copies that a node has left, or its whole cluster, as a level numbers them.
static Bits copies_left(const State& state, int level, int node, bool whole_cluster = true) {
  Bits copies{state.levels[level].count};
  for (int place = 0; place < state.graph(level).end(); ++place) {
    const Place& copy = state.graph(level).places[place];
    const bool belongs = whole_cluster ? copy.cluster == state.cluster(node) : copy.node == node;
    if (belongs && !copy.span.empty()) copies.add(state.levels[level].of[place]);
  }
  return copies;
}

static void require_parted(const Bits& set, const Bits& a, const Bits& b) {
  const bool parted = (a.within(set) && !b.meets(set)) || (b.within(set) && !a.meets(set));
  require(parted, "the set does not hold one of two clusters and leave out the other");
}

static void read_cycle(Reader& line, Row& row, int n) {
  const Exact stated = line.number();
  const bool inwards = line.fields.next() == "in";
  const List<int> list = line.indices(n);
  Bits later{n};
  for (const int node : list) later.add(node);
  require(later.count() == list.size(), "the list has a node twice");
  require(list.size() >= 2 && list.size() < n, "the list has fewer than two nodes, or all of them");
  row.set_limit(stated, later.count() - 1);
  const auto add_arcs = [&](int node, const Bits& others) {
    row.terms.push_back({Bits{n}, others});
    row.terms.back().tails.add(node);
    if (inwards) std::swap(row.terms.back().tails, row.terms.back().heads);
  };
  add_arcs(list[0], later);  // The arcs of the first node weigh 1 more.
  later.remove(list.back());
  for (std::size_t at = 0; at < list.size(); ++at) {
    later.remove(list[at]);
    Bits heads = later;
    if (at > 0) heads.add(list[at - 1]);
    add_arcs(list[at], heads);
  }
}

static void read_blossom(const State& state, Reader& line, Row& row) {
  const Exact stated = line.number();
  const Bits handle = line.set(state.levels[row.level].count);
  const List<int> list = line.indices(state.n);
  require(list.size() % 4 == 2, "the list is not an odd number of pairs");
  row.set_limit(stated, list.size() / 4);  // For an odd number k of pairs, that is (k - 1) / 2.
  row.terms = {{handle, ~handle, -1}};
  List<std::pair<int, int>> named;
  for (std::size_t at = 0; at < list.size(); at += 2) {
    const Bits a = copies_left(state, row.level, list[at]), b = copies_left(state, row.level, list[at + 1]);
    require_parted(handle, a, b);
    row.terms.insert(row.terms.end(), {{a, b}, {b, a}});
    named.emplace_back(
        std::minmax(state.problem.cluster_of[list[at]], state.problem.cluster_of[list[at + 1]]));
    require(std::ranges::count(named, named.back()) == 1, "two pairs name the same clusters");
  }
}

static void read_late(const State& state, Reader& line, Row& row, const Bits& set) {
  const List<int> path = line.indices(state.n), places = places_in_one_cluster(state, row.level, set);
  require(!path.empty(), "the path has no arc");
  Bits on_path{state.n}, tails = set;
  for (const int node : path) {
    require(!on_path.has(node) && !on_path.has(0), "the path has a node twice, or passes the end");
    if (node != path[0]) row.terms.push_back({tails, ~Bits{set.size}, -1});
    on_path.add(node);
    row.terms.push_back({tails, copies_left(state, row.level, node, false)});
    tails = row.terms.back().heads;
  }
  for (const int place : places) {
    int node = state.graph(row.level).places[place].node;
    require(node == state.graph(row.level).places[places[0]].node, "the set has two nodes");
    require(node == 0 || !on_path.has(node), "the path returns to the node of the set");
    Time start = state.graph(row.level).places[place].span.earliest;
    for (const int next : path) {
      const Link* arc = state.find(node, next);
      node = next;
      if (arc != nullptr) start = state.nodes.places[arc->head].start_from(start + arc->travel, true);
      if (arc == nullptr || start > state.l(arc->head)) start = kInfinity;
    }
    require(start == kInfinity, "the path is in time");
  }
}

void read_arc_row(const State& state, Reader& line, Row& row) {
  if (line.keyword == "cycle") return read_cycle(line, row, state.n);
  if (line.keyword == "period") {
    const Exact stated = line.number();
    row.from = line.number();
    row.to = line.number();
    row.unit = line.number();
    require(row.from <= row.to && row.unit >= 1, "the period is empty, or its unit is below 1");
    return row.set_limit(stated, (row.to - row.from).value / row.unit.value);
  }
  row.level = line.index(state.level_count());
  if (line.keyword == "crossing") return read_crossing(state, line, row);
  if (line.keyword == "blossom") return read_blossom(state, line, row);
  const Bits set = line.set(state.levels[row.level].count), all = ~Bits{set.size};
  if (line.keyword == "late") return read_late(state, line, row, set);
  const Bits cluster = copies_left(state, row.level, line.index(state.n));
  if (line.keyword == "exit") {
    const int b = line.index(state.n);
    require_parted(set, cluster, copies_left(state, row.level, b));
    require(!state.may_skip[state.cluster(b)], "the second cluster may be skipped");
    row.terms = {{cluster, all}, {set, ~set, -1}};
  } else {  // It is a fan.
    require(!set.meets(cluster), "the set meets the cluster of the node");
    places_in_one_cluster(state, row.level, set);
    row.terms = {{set, cluster}, {cluster, set}, {set, all, -1}};
  }
}

}  // namespace tspcp::verifier
