#include "relaxations/layered/cuts/flow_cuts.h"

#include <algorithm>
#include <map>
#include <numeric>

#include "core/graph/max_flow.h"
#include "core/graph/node_heap.h"

namespace tspcp::layered {
namespace {

constexpr double kAmple = 10;  // as a capacity; no flow exceeds 1
// Each takes three flows, so a round looks at a sample of them.
constexpr std::size_t kPrecedencesPerRound = 100;

// The vertices of a support, and then so many *terminals*, which the caller joins to them. An undirected edge
// carries half its value each way, so a tour always sends one unit round.
MaxFlow network_of(const Support& support, int terminals, bool backwards) {
  MaxFlow flow;
  flow.reset(support.size() + terminals);
  for (const auto [from, to, x] : support.edges()) {
    const double forth = !support.graph().directed() ? x / 2 : backwards ? 0 : x;
    flow.add_edge(from, to, forth, x - forth);
  }
  return flow;
}

std::vector<int> near_side(const Support& support, const MaxFlow& flow) {
  std::vector<int> vertices = flow.source_side();
  std::erase_if(vertices, [&](int vertex) { return vertex >= support.size(); });
  return vertices;
}

// The copies round the vertices, with all of `inside` and none of `outside`.
CopySet set_between(const Support& support, std::span<const int> vertices, std::span<const int> inside,
                    std::span<const int> outside) {
  CopySet set = support.copies_around(vertices);
  for (const int copy : inside) set_bit(set, copy);
  for (const int copy : outside) clear_bit(set, copy);
  return set;
}

double visits_to(const Support& support, std::span<const int> vertices) {
  double sum = 0;
  for (const int vertex : vertices) sum += support.visits(vertex);
  return sum;
}

}  // namespace

// The clusters are taken by falling visits. A violated cut for a later one that held an earlier vertex would
// have been found for that already, so each vertex that is a whole cluster then joins home. That keeps the
// flows local.
std::vector<Row> subtour_rows(const Support& support, int home, bool backwards, double& ticks) {
  const Graph& graph = support.graph();
  const int clusters = graph.choices().count();
  MaxFlow flow = network_of(support, clusters, backwards);
  const int sink = support.size() + home;
  std::vector<std::vector<int>> vertices(clusters);
  std::vector<std::pair<double, int>> order;
  for (int cluster = 0; cluster < clusters; ++cluster) {
    vertices[cluster] = support.vertices_of(graph.copies_in(cluster));
    for (const int vertex : vertices[cluster])
      cluster == home ? flow.add_edge(vertex, sink, kAmple)
                      : flow.add_edge(support.size() + cluster, vertex, kAmple);
    const double visits = visits_to(support, vertices[cluster]);
    // Among equals, the whole clusters go first.
    if (cluster != home && visits > kLeastViolation)
      order.emplace_back(1e-6 * static_cast<double>(vertices[cluster].size()) - visits, cluster);
  }
  std::ranges::sort(order);
  std::vector<Row> rows;
  for (const auto& [rank, cluster] : order) {
    const double demand = visits_to(support, vertices[cluster]) - kLeastViolation;
    if (flow.solve(support.size() + cluster, sink, demand) < demand) {
      Row& row = rows.emplace_back(
          Row{.reason = Row::Reason::kExit,
              .witness = {graph.choices()[cluster].nodes.front(), graph.choices()[home].nodes.front()}});
      row.add_exits(
          graph,
          set_between(support, near_side(support, flow), graph.copies_in(cluster), graph.copies_in(home)),
          -1);
      if (graph.choices()[cluster].required) {
        row.limit = -graph.hops_per_port();
      } else {
        row.add_visits(graph.copies_in(cluster), graph.hops_per_port());
      }
    }
    if (vertices[cluster].size() == 1) flow.add_edge(vertices[cluster][0], sink, kAmple);
  }
  ticks += 3 * static_cast<double>(flow.ticks());
  return rows;
}

std::vector<Row> prize_rows(const Support& support, Cost most_penalty) {
  const Graph& graph = support.graph();
  const Choices& choices = graph.choices();
  std::vector<std::vector<std::pair<int, double>>> neighbours(support.size());
  for (const auto [from, to, x] : support.edges()) {
    neighbours[from].emplace_back(to, x);
    neighbours[to].emplace_back(from, x);
  }
  // The vertex that adds least to the crossings joins next.
  NodeHeap<double> heap(support.size());
  std::vector<double> attachment(support.size());
  std::vector<char> joined(support.size());
  std::vector<int> order;
  std::vector<Row> rows;
  double crossings = 0;
  double lightest = 2 - 10 * kLeastViolation;
  Cost outside = choices.total_penalty();
  std::size_t best = 0;
  for (const int vertex : support.vertices_of(graph.copies_in(choices.home()))) heap.push(vertex, 0);
  while (!heap.empty()) {
    const int vertex = heap.pop();
    outside -= choices[support.cluster_of(vertex)].penalty;
    if (outside <= most_penalty) break;
    joined[vertex] = 1;
    order.push_back(vertex);
    crossings += 2 * (support.visits(vertex) - attachment[vertex]);
    if (crossings < lightest) std::tie(lightest, best) = std::pair(crossings, order.size());
    for (const auto& [other, x] : neighbours[vertex]) {
      if (joined[other] == 0) heap.push(other, support.visits(other) - (attachment[other] += x));
    }
  }
  if (best == 0) return rows;
  rows.push_back({.limit = -graph.hops_per_port()});
  rows.back().add_exits(graph, support.copies_of(std::span(order).first(best)), -1);
  return rows;
}

std::vector<Row> fan_rows(const Graph& graph, const Solution& solution) {
  std::map<std::pair<int, int>, double> between;  // by copy and cluster
  for (const auto [index, x] : solution.hops) {
    const Hop& hop = graph.hop(index);
    between[{hop.from, graph.copy(hop.to).cluster}] += x;
    between[{hop.to, graph.copy(hop.from).cluster}] += x;
  }
  std::vector<Row> rows;
  for (const auto& [ends, x] : between) {
    const auto [copy, cluster] = ends;
    if (x < solution.visits[copy] + kLeastViolation) continue;
    const CopySet one = set_of(graph, {&ends.first, 1});
    const CopySet other = set_of(graph, graph.copies_in(cluster));
    rows.push_back({.blocks = {{one, other, 1}},
                    .visits = {{copy, -1}},
                    .reason = Row::Reason::kFan,
                    .witness = {graph.choices()[cluster].nodes.front()}});
    if (graph.directed()) rows.back().blocks.push_back({other, one, 1});
  }
  return rows;
}

std::vector<Row> precedence_rows(const Support& support, Random& random, double& ticks) {
  const Graph& graph = support.graph();
  const Circuit& circuit = graph.circuit();
  const int n = circuit.size();
  MaxFlow flow = network_of(support, 2 * n, false);
  std::vector<double> visits(n);
  for (int node = 0; node < n; ++node) {
    const std::vector<int> vertices = support.vertices_of(graph.copies_of(node));
    visits[node] = visits_to(support, vertices);
    for (const int vertex : vertices) {
      flow.add_edge(support.size() + node, vertex, kAmple);
      flow.add_edge(vertex, support.size() + n + node, kAmple);
    }
  }
  std::vector<Row> rows;
  // The tour leads from one node to the other if it visits both. `alone` is one of them, if that implies the
  // other.
  const auto check_leg = [&](int from, int to, std::optional<int> alone) {
    const double demand = (alone ? visits[*alone] : visits[from] + visits[to] - 1) - kLeastViolation;
    if (demand <= 0) return;
    std::vector<int> avoided;
    const auto avoid = [&](int node) {
      std::ranges::copy(graph.copies_of(node), std::back_inserter(avoided));
    };
    if (from != 0 && to != 0) avoid(0);
    for (const Arc rule : circuit.precedences()) {
      if (rule.to == from && rule.from != to) avoid(rule.from);
      if (rule.from == to && rule.to != from) avoid(rule.to);
    }
    std::vector<Word> closed(words_for(support.size() + 2 * n));
    for (const int vertex : support.vertices_of(avoided)) set_bit(closed, vertex);
    if (flow.solve(support.size() + from, support.size() + n + to, demand, closed) >= demand) return;
    CopySet tails =
        set_between(support, near_side(support, flow), graph.copies_of(from), graph.copies_of(to));
    CopySet heads = complement_of(graph, tails);
    for (const int copy : avoided) {
      clear_bit(tails, copy);
      clear_bit(heads, copy);
    }
    Row& row =
        rows.emplace_back(Row{.blocks = {{std::move(tails), std::move(heads), -1}},
                              .limit = alone ? 0 : 1,
                              .reason = circuit.is_selective() ? Row::Reason::kNone : Row::Reason::kCrossing,
                              .witness = {from, to}});
    for (const int node : {from, to}) {
      if (alone.value_or(node) == node) row.add_visits(graph.copies_of(node), 1);
    }
  };
  std::vector<Arc> sample = circuit.precedences();
  random.shuffle(sample);
  sample.resize(std::min(sample.size(), kPrecedencesPerRound));
  for (const auto [first, second] : sample) {
    const bool is_couple = std::ranges::count(circuit.choices().couples(), Arc{first, second}) > 0;
    check_leg(0, first, first);
    check_leg(second, 0, second);
    check_leg(first, second, is_couple ? std::optional(first) : std::nullopt);
  }
  ticks += 3 * static_cast<double>(static_cast<std::size_t>(flow.ticks()) +
                                   sample.size() * circuit.precedences().size());
  return rows;
}

}  // namespace tspcp::layered
