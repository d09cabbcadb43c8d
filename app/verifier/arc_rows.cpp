// The rows on arcs, apart from crossings.
#include "app/verifier/rows.h"

namespace tspcp::verifier {
namespace {

// The copies that a node has left, as the row's level numbers them. The depot and the end both have copy 0.
Bits copies_of_node(const Numbering& numbering, int node) {
  Bits copies(numbering.count);
  for (int place = 0; place < numbering.network.graph.places(); ++place) {
    if (numbering.network.node_of[place] == node && numbering.network.has(place))
      copies.add(numbering.of[place]);
  }
  return copies;
}

Bits copies_of_cluster(const Problem& problem, const Numbering& numbering, int node) {
  Bits copies(numbering.count);
  for (const int member : problem.clusters[problem.cluster_of[node]])
    copies |= copies_of_node(numbering, member);
  return copies;
}

bool separates(const Bits& set, const Bits& a, const Bits& b) {
  return (a.within(set) && !b.meets(set)) || (b.within(set) && !a.meets(set));
}

Bits everything(int count) { return ~Bits(count); }

void read_cycle(Row& row, const Problem& problem, Line& line) {
  require(problem.full, "this needs a full problem");
  const Exact stated = line.number();
  const bool inwards = line.word() == "in";
  const List<int> list = line.indices(problem.n);
  Bits listed(problem.n);
  for (const int node : list) listed.add(node);
  require(listed.count() == list.size(), "the list has a node twice");
  require(list.size() >= 2 && list.size() < problem.n, "the list has fewer than two nodes, or all of them");
  set_limit(row, stated, listed.count() - 1);
  Bits later = listed;
  later.remove(list.back());
  for (std::size_t at = 0; at < list.size(); ++at) {
    later.remove(list[at]);
    Term term{Bits(problem.n), later};
    term.tails.add(list[at]);
    if (at > 0) term.heads.add(list[at - 1]);
    if (at == 0) row.terms.push_back({term.tails, listed});
    row.terms.push_back(std::move(term));
  }
  for (Term& term : row.terms) {
    if (inwards) std::swap(term.tails, term.heads);
  }
}

void read_exit(Row& row, const State& state, const Numbering& numbering, Line& line) {
  const Problem& problem = *state.problem;
  const Bits set = line.set(numbering.count);
  const int a = line.index(problem.n), b = line.index(problem.n);
  const Bits of_a = copies_of_cluster(problem, numbering, a);
  require(separates(set, of_a, copies_of_cluster(problem, numbering, b)),
          "the set does not part the two clusters");
  require(!state.may_skip[problem.cluster_of[b]], "the second cluster may be skipped");
  row.terms = {{of_a, everything(numbering.count)}, {set, ~set, -1}};
}

void read_fan(Row& row, const State& state, const Numbering& numbering, Line& line) {
  const Problem& problem = *state.problem;
  const Bits set = line.set(numbering.count);
  const Bits cluster = copies_of_cluster(problem, numbering, line.index(problem.n));
  require(!set.meets(cluster), "the set meets the cluster of the node");
  places_in_one_cluster(problem, numbering, set);
  row.terms = {{set, cluster}, {cluster, set}, {set, everything(numbering.count), -1}};
}

void read_blossom(Row& row, const State& state, const Numbering& numbering, Line& line) {
  const Problem& problem = *state.problem;
  const Exact stated = line.number();
  const Bits handle = line.set(numbering.count);
  const List<int> list = line.indices(problem.n);
  require(list.size() % 4 == 2, "the list is not an odd number of pairs");
  List<std::pair<int, int>> named;
  for (std::size_t at = 0; at < list.size(); at += 2) {
    const Bits a = copies_of_cluster(problem, numbering, list[at]);
    const Bits b = copies_of_cluster(problem, numbering, list[at + 1]);
    require(separates(handle, a, b), "the handle does not part the clusters of a pair");
    named.emplace_back(std::minmax(problem.cluster_of[list[at]], problem.cluster_of[list[at + 1]]));
    row.terms.push_back({a, b});
    row.terms.push_back({b, a});
  }
  std::ranges::sort(named);
  require(std::ranges::adjacent_find(named) == named.end(), "two pairs name the same clusters");
  row.terms.push_back({handle, ~handle, -1});
  set_limit(row, stated, (std::ssize(named) - 1) / 2);
}

// Whether a tour that starts service at `node` no sooner than `start` can go on along the path.
bool path_fits(const State& state, int node, Time start, const List<int>& path) {
  const Problem& problem = *state.problem;
  for (const int next : path) {
    const int head = problem.as_head(next);
    if (state.nodes.graph.find(node, head) == nullptr) return false;
    start = first_open(problem.windows[head], std::max(state.e(head), start + problem.travel(node, head)));
    if (start > state.l(head)) return false;
    node = head;
  }
  return true;
}

void read_late(Row& row, const State& state, const Numbering& numbering, Line& line) {
  const Network& network = numbering.network;
  const Bits set = line.set(numbering.count);
  const List<int> path = line.indices(state.problem->n);
  require(!path.empty(), "the path has no arc");
  Bits on_path(state.problem->n + 1), tails = set;
  for (const int node : path) {
    const int head = state.problem->as_head(node);
    require(!on_path.has(head) && !on_path.has(state.problem->end()),
            "the path has a node twice, or passes the end");
    if (on_path.count() > 0) row.terms.push_back({tails, everything(numbering.count), -1});
    on_path.add(head);
    row.terms.push_back({tails, copies_of_node(numbering, head)});
    tails = row.terms.back().heads;
  }
  // If the set has no copy left, no tour takes the first arc.
  const List<int> places = places_in_one_cluster(*state.problem, numbering, set);
  for (const int place : places) {
    const int node = network.node_of[place];
    require(node == network.node_of[places[0]], "the set does not lie within one node");
    require(!on_path.has(node), "the path returns to the node of the set");
    require(!path_fits(state, node, network.spans[place].earliest, path), "the path is in time");
  }
}

void read_period(Row& row, Line& line) {
  const Exact stated = line.number(), from = line.number(), to = line.number(), unit = line.number();
  require(from <= to && unit >= 1, "the period is empty, or its unit is below 1");
  set_limit(row, stated, (to - from).value / unit.value);
  row.period = {from, to, unit};
}

}  // namespace

List<int> places_in_one_cluster(const Problem& problem, const Numbering& numbering, const Bits& set) {
  const auto cluster = [&](int place) { return problem.cluster_of[numbering.network.node_of[place]]; };
  List<int> places;
  for (int place = 0; place < numbering.network.graph.end(); ++place) {
    if (!numbering.network.has(place) || !set.has(numbering.of[place])) continue;
    places.push_back(place);
    require(cluster(place) == cluster(places[0]), "the set does not lie within one cluster");
  }
  return places;
}

Row read_arc_row(const State& state, Line& line) {
  require(state.problem->directed, "this needs the directed graph");
  if (line.keyword == "crossing") return read_crossing(state, line);
  Row row;
  if (line.keyword == "cycle") {
    read_cycle(row, *state.problem, line);
  } else if (line.keyword == "period") {
    read_period(row, line);
  } else {
    row.level = line.index(state.level_count());
    const Numbering numbering = state.numbering(row.level);
    if (line.keyword == "exit") read_exit(row, state, numbering, line);
    if (line.keyword == "fan") read_fan(row, state, numbering, line);
    if (line.keyword == "blossom") read_blossom(row, state, numbering, line);
    if (line.keyword == "late") read_late(row, state, numbering, line);
  }
  return row;
}

}  // namespace tspcp::verifier
