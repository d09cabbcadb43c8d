// The cutoff, and the state with which the first case begins.
#include "app/verifier/state.h"

namespace tspcp::verifier {
namespace {

Graph whole_graph(const Problem& problem) {
  const int n = problem.n;
  List<Link> links;
  links.reserve(n * (n - 1) / (problem.directed ? 1 : 2));
  for (int tail = 0; tail < n; ++tail) {
    for (int head = problem.directed ? 1 : tail + 1; head < (problem.directed ? n + 1 : n); ++head) {
      Cost cost = problem.cost(tail, head);
      if (!problem.directed) cost = std::min(cost, problem.cost(head, tail));
      if (cost != kInfinity) links.push_back({tail, head, cost});
    }
  }
  return {n + 1, std::move(links)};
}

Exact most_by_costs(const Problem& problem, const Graph& graph) {
  List<Cost> dearest(problem.n + 1, 0);
  for (const Link& link : graph.links()) {
    dearest[link.tail] = std::max(dearest[link.tail], link.cost);
    if (!problem.directed) dearest[link.head] = std::max(dearest[link.head], link.cost);
  }
  Exact most = std::accumulate(dearest.begin(), dearest.end(), Exact(0));
  for (const std::optional<Cost>& cost : problem.skip_costs) most += cost.value_or(0);
  return most;
}

// Where costs serve as times, the arcs and all service must fit between the first start and the last.
std::optional<Exact> most_by_times(const Problem& problem) {
  const Instance& instance = problem.instance;
  if (!problem.ordered || instance.times) return std::nullopt;
  Time opening = kInfinity, closing = 0, last_service = 0;
  Exact service = 0;
  for (int stop = 0; stop < instance.size(); ++stop) {
    const std::span<const Window> windows = problem.windows[problem.node_of[stop]];
    service += instance.service_at(stop);
    if (problem.may_come_first(stop)) opening = std::min(opening, windows.front().open);
    if (!problem.may_come_last(stop)) continue;
    closing = std::max(closing, windows.back().close);
    if (!instance.closed()) last_service = std::max(last_service, instance.service_at(stop));
  }
  if (closing >= kInfinity) return std::nullopt;
  return Exact(closing) - std::max(opening, problem.departure) - service + last_service;
}

Time horizon(const Problem& problem, const Graph& graph) {
  if (!problem.timed) return 0;
  Exact time = problem.departure;
  for (const std::span<const Window> windows : problem.windows)
    time = std::max<Exact>(time, windows.back().open);
  for (int tail = 0; tail < problem.n; ++tail) {
    Time longest = 0;
    for (const Link& arc : graph.out(tail)) {
      require(problem.travel(tail, arc.head) >= 0, "the instance has a negative time");
      longest = std::max(longest, problem.travel(tail, arc.head));
    }
    time += longest;
  }
  require(time < kInfinity / 4, kOverflow);
  return time.to_64_bits();
}

void apply_undirected_rules(State& state) {
  const Problem& problem = *state.problem;
  const Instance& instance = problem.instance;
  for (int node = 0; node < problem.n; ++node) state.fixed.push_back({.far_end = node});
  for (const auto* fixed : {&instance.fixed_arcs, &instance.fixed_edges}) {
    for (const Arc arc : *fixed) state.fix(problem.node_of[arc.from], problem.node_of[arc.to]);
  }
  for (const int stop : {instance.start, instance.end}) {
    if (!instance.closed() && stop != kAnyNode) state.fix(0, problem.node_of[stop]);
  }
}

void apply_directed_rules(State& state) {
  const Problem& problem = *state.problem;
  const Instance& instance = problem.instance;
  const int n = problem.n;
  const Time last = std::min(problem.windows[n].back().close, horizon(problem, state.nodes.graph));
  for (int node = 0; node <= n; ++node) {
    state.narrow(state.nodes, node, {problem.departure, node == 0 ? problem.departure : last});
  }
  for (const std::optional<Cost>& cost : problem.skip_costs) state.may_skip.push_back(cost.has_value());
  if (problem.ordered) {
    state.before = state.after = List<Bits>(n + 1, Bits(n + 1));
    for (int node = 1; node < n; ++node) state.add_order(0, node), state.add_order(node, n);
  }

  const auto on_nodes = [&](int from, int to) {
    return Arc{problem.node_of[from], problem.as_head(problem.node_of[to])};
  };
  const auto is_missing = [&](Arc arc) { return state.nodes.graph.find(arc.from, arc.to) == nullptr; };
  for (const auto [u, v] : instance.fixed_edges)
    close_if(is_missing(on_nodes(u, v)) && is_missing(on_nodes(v, u)));
  List<Arc> fixed;
  for (const auto [from, to] : instance.fixed_arcs) fixed.push_back(on_nodes(from, to));
  state.take(fixed);
  for (const int stop : needed_stops(instance)) state.visit(problem.node_of[stop]);
  for (const Arc rule : instance.precedences) {
    const int first = problem.node_of[rule.from], second = problem.node_of[rule.to];
    if (first == second || second == 0) {
      state.remove(state.nodes, first);
    } else if (problem.ordered) {
      state.add_order(first, second);
    }
  }
}

}  // namespace

State first_state(const Problem& problem, std::optional<Cost> bound) {
  close_if(problem.n < 3);
  State state{&problem};
  state.nodes.graph = whole_graph(problem);
  for (int node = 0; node <= problem.n; ++node) state.nodes.node_of.push_back(node);
  state.nodes.spans.assign(problem.n + 1, {-kInfinity, kInfinity});
  state.cutoff = most_by_costs(problem, state.nodes.graph);
  if (const std::optional<Exact> most = most_by_times(problem)) state.cutoff = std::min(state.cutoff, *most);
  if (bound) state.cutoff = std::min(state.cutoff, Exact(*bound) - 1);
  problem.directed ? apply_directed_rules(state) : apply_undirected_rules(state);
  return state;
}

}  // namespace tspcp::verifier
