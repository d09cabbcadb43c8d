// The cutoff, and the state with which the first case begins.
#include "app/verifier/rules.h"

namespace tspcp::verifier {

static void lay_out_nodes(State& state) {
  const Problem& problem = state.problem;
  const Instance& instance = problem.instance;
  const int n = state.n;
  List<Bits> forbidden(n, Bits{n});
  for (const Arc arc : instance.forbidden) forbidden[arc.from].add(arc.to);
  // The cost of the arc between two stops is kInfinity if it is missing.
  const auto cost = [&](int from, int to) {
    if (from == kAnyNode) return problem.may_come_first(to) ? 0 : kInfinity;
    if (to == kAnyNode) return problem.may_come_last(from) ? 0 : kInfinity;
    const bool lacks_time = instance.times && instance.travel_time(from, to) == kInfinity;
    return lacks_time || forbidden[from].has(to) ? kInfinity : instance.costs(from, to);
  };
  state.nodes.links.reserve(n * (n - 1) / (problem.directed ? 1 : 2));
  state.levels = {{n}};
  for (int u = 0; u <= n; ++u) {
    state.nodes.places.push_back({u, problem.cluster_of[u], problem.hours(u), {-kInfinity, kInfinity}});
    state.joints.push_back({u});
    state.levels[0].of.push_back(u % n);
    const int first_head = problem.directed ? 1 : u + 1, last_head = problem.directed ? n : n - 1;
    for (int v = first_head; u < n && v <= last_head; ++v) {
      if (state.cluster(u) == state.cluster(v)) continue;
      const int from = problem.stop_of[u], to = problem.stop_of[v];
      const Cost least = problem.directed ? cost(from, to) : std::min(cost(from, to), cost(to, from));
      if (least == kInfinity) continue;
      const bool takes_time = problem.timed && problem.directed && from != kAnyNode && to != kAnyNode;
      const Time travel = takes_time ? instance.travel_time(from, to) + instance.service_at(from) : 0;
      require(travel >= 0, "the instance has a negative time");
      state.nodes.links.push_back({u, v, least, travel});
    }
  }
  state.nodes.find_firsts();
}

// Sets the cutoff and the spans from the most that a tour can cost, and the longest that it can take.
static void set_ceilings(State& state, std::optional<Cost> bound) {
  const Problem& problem = state.problem;
  const Instance& instance = problem.instance;
  List<Cost> dearest(state.n + 1), longest(state.n + 1);
  for (const Link& link : state.nodes.links) {
    longest[link.tail] = std::max(longest[link.tail], link.travel);
    dearest[link.tail] = std::max(dearest[link.tail], link.cost);
    if (!problem.directed) dearest[link.head] = std::max(dearest[link.head], link.cost);
  }
  state.cutoff = std::accumulate(dearest.begin(), dearest.end(), Exact(0));
  for (const std::optional<Cost>& cost : problem.skip_costs) state.cutoff += cost.value_or(0);
  if (bound) state.cutoff = std::min(state.cutoff, Exact(*bound) - 1);

  Time opening = kInfinity, closing = 0, last_opening = problem.departure, service = 0, last_service = 0;
  for (int stop = 0; stop < instance.size(); ++stop) {
    const std::span<const Window> windows = problem.hours(problem.node_of[stop]).windows;
    service += instance.service_at(stop);  // All of it is at most about kMaxTotal.
    last_opening = std::max(last_opening, windows.back().open);
    if (problem.may_come_first(stop)) opening = std::min(opening, windows[0].open);
    if (!problem.may_come_last(stop)) continue;
    closing = std::max(closing, windows.back().close);
    if (!instance.closed()) last_service = std::max(last_service, instance.service_at(stop));
  }
  // Where the costs serve as times, a tour costs no more than the time that it has for driving.
  const Exact time = closing - opening - service + last_service;
  if (problem.ordered && !instance.times && closing < kInfinity) state.cutoff = std::min(state.cutoff, time);
  const Exact horizon = std::accumulate(longest.begin(), longest.end(), Exact(last_opening));
  require_fit(horizon < kInfinity / 4);
  const Time last = std::min(problem.hours(0).windows.back().close, horizon.to_64_bits());
  state.nodes.narrow(0, {problem.departure, problem.departure});
  for (int node = 1; node <= state.n; ++node) state.nodes.narrow(node, {problem.departure, last});
}

void begin_first_case(State& state, std::optional<Cost> bound) {
  const Problem& problem = state.problem;
  const Instance& instance = problem.instance;
  const List<int>& node = problem.node_of;
  close_if(state.n < 3);
  lay_out_nodes(state);
  set_ceilings(state, bound);
  for (const std::optional<Cost>& cost : problem.skip_costs) state.may_skip.push_back(cost.has_value());
  for (const int needed : problem.needed) state.visit(needed);
  for (const auto [from, to] : instance.fixed_arcs) state.fix(node[from], node[to]);
  for (const auto [a, b] : instance.fixed_edges) {
    close_if(!state.find(node[a], node[b]) && !state.find(node[b], node[a]));
    if (!problem.directed) state.fix(node[a], node[b]);
  }
  for (const int stop : {instance.start, instance.end}) {
    if (!problem.directed && !instance.closed() && stop != kAnyNode) state.fix(0, node[stop]);
  }
  if (!problem.directed) return;
  if (problem.ordered) state.before = state.after = List<Bits>(state.n + 1, Bits{state.n + 1});
  for (int v = 1; problem.ordered && v < state.n; ++v) {
    state.add_order(0, v);
    state.add_order(v, state.n);
  }
  for (const auto [first, second] : instance.precedences) {
    if (first == second || node[second] == 0) state.nodes.remove(node[first]);
    if (problem.ordered) state.add_order(node[first], node[second]);
  }
}

}  // namespace tspcp::verifier
