// Checks the head of a certificate, and replays its cases.
#include "app/verifier/rules.h"

namespace tspcp::verifier {

static void refuse_what_is_not_covered(const Instance& instance) {
  const auto any = [](const auto& list) { return std::ranges::any_of(list, [](auto x) { return !!x; }); };
  if (any(instance.late_costs)) throw Uncovered("late costs");
  if (instance.capacity) throw Uncovered("a capacity");
  if (any(instance.deliveries)) throw Uncovered("deliveries");
  if (any(instance.pickups)) throw Uncovered("pickups");
  if (!instance.shipments.empty()) throw Uncovered("shipments");
  if (instance.rest) throw Uncovered("a break");
  if (instance.max_cost) throw Uncovered("a limit on the cost");
  if (instance.starts_in_group) throw Uncovered("a tour that may start at any stop of a group");
  if (instance.size() > 5000) throw Uncovered("more than 5,000 stops");
}

// No tour of one or two nodes may be worth less than the bound. A dummy alone is no tour.
static void check_short_tours(const Instance& instance, std::optional<Cost> bound) {
  if (instance.size() > 2 && instance.skip_costs.empty() && instance.groups.empty()) return;
  for (int stop = 0; stop < instance.size(); ++stop) {
    List<int> tour = {stop};
    if (instance.closed() && stop != instance.start) tour = {instance.start, stop};
    Exact value;
    if (price_tour(instance, tour, value) != nullptr) continue;
    require(bound && value >= *bound, "a tour of one or two nodes is worth less than the bound");
  }
}

void apply_row_or_step(State& state, Reader& line) {
  const auto is = [&](auto... keywords) { return ((line.keyword == keywords) || ...); };
  const bool on_ports = is("subtour", "parity", "star"), full = state.problem.full;
  require(!is("close"), "the state may still hold a tour");
  require(state.directed || on_ports || is("duals", "tree"), "this needs the directed graph");
  require(!state.directed || !is("tree"), "this needs the undirected graph");
  require(full || !(on_ports || is("cycle", "crossing", "labels")), "this needs a full problem");
  require(state.problem.ordered || !is("measure", "order"), "this needs an ordered problem");
  if (is("duals")) return step_duals(state, line);
  if (is("tree")) return step_tree(state, line);
  if (is("measure")) return step_measure(state);
  if (is("order")) return step_order(state, line);
  if (is("labels")) return step_labels(state, line);
  if (is("pieces")) return step_pieces(state, line);
  if (is("phases")) return step_phases(state, line);
  Row row{line.number()};
  if (on_ports) {
    read_port_row(state, line, row);
  } else {
    read_arc_row(state, line, row);
  }
  state.rows.push_back(std::allocate_shared<Row>(Counted<Row>(), std::move(row)));
}

static void replay_cases(const Problem& problem, std::optional<Cost> bound, Reader& line) {
  // The last state is that of the case at hand. Each other one waits for the second side of its split.
  List<State> states = {{problem}};
  List<Reader> splits;
  for (; !states.empty(); states.pop_back()) {
    try {
      if (splits.empty()) begin_first_case(states.back(), bound);
      if (!splits.empty()) enter_side_of_split(states.back(), splits[states.size() - 1], false);
      while (true) {  // A case ends only by closing its state, or by a line that fails.
        propagate(states.back());
        if (line.next_line().keyword != "split") {
          apply_row_or_step(states.back(), line);
          continue;
        }
        splits.resize(states.size() - 1);
        splits.push_back(line);
        states.push_back(states.back());
        enter_side_of_split(states.back(), line, true);
      }
    } catch (const Closed&) {
      // The rest of the case, with any cases below it, has been read but is not checked.
      for (std::size_t cases = 1; cases > 0;) {
        if (line.next_line().keyword == "split") ++cases;
        if (line.keyword == "close") --cases;
      }
    }
  }
}

static Finding replay(const Instance& instance, Reader& line) {
  line.next_line();  // The first line has the format, which the grammar has checked.
  const List<int> tour = line.next_line().indices(instance.size());
  Exact priced;
  const char* broken = tour.empty() ? nullptr : price_tour(instance, tour, priced);
  require(broken == nullptr, broken);
  const std::optional<Cost> value = tour.empty() ? std::nullopt : std::optional(priced.to_64_bits());
  const bool has_proof = !line.next_line().accept("none"), infinite = line.accept("infinite");
  std::optional<Cost> bound;
  if (has_proof && !infinite) bound = line.number().to_64_bits();
  require(!value || (!infinite && bound <= value), "the bound is above the value of the tour");
  if (has_proof) check_short_tours(instance, bound);
  const bool is_cut_off = !line.next_line().accept("none") && bound && line.number() < *bound;
  const bool directed = line.next_line().fields.next() == "directed";
  const Problem problem(instance, directed, line.indices(instance.size()));
  if (has_proof) replay_cases(problem, bound, line);
  if (value) return {true, bound == value ? "optimal" : "feasible", value, bound};
  return {true, infinite ? "infeasible" : is_cut_off ? "cutoff" : "unknown", value, bound};
}

Finding verify(const Instance& instance, std::string_view certificate, const Limits& limits) {
  refuse_what_is_not_covered(instance);
  bytes_left = limits.most_bytes > 0 ? static_cast<std::size_t>(std::min(limits.most_bytes, 1e18)) : 0;
  const Reader top{{certificate, '\n'}};
  Reader line = top;
  try {
    check_grammar(line);
    line = top;
    return replay(instance, line);
  } catch (const Failure& failure) {
    return {false, "unknown", {}, {}, line.place, std::string(line.keyword), failure.why};
  } catch (const std::bad_alloc&) {
    return {false, "unknown", {}, {}, line.place, std::string(line.keyword), "the machine is out of memory"};
  }
}

}  // namespace tspcp::verifier
