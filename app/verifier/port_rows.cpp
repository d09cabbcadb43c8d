// The rows on ports: `subtour`, `parity` and `star`.
#include "app/verifier/rows.h"

namespace tspcp::verifier {
namespace {

Bits read_proper_set(Line& line, int ports) {
  Bits set = line.set(ports);
  require(set.count() > 0 && set.count() < ports, "a set is empty or has all ports");
  return set;
}

// Each of the next three gives the row its terms, on ports, and returns the limit by its rule.
Exact read_subtour(Row& row, Line& line, int ports) {
  const Bits set = read_proper_set(line, ports);
  row.terms.push_back({set, set});
  return set.count() - 1;
}

Exact read_parity(Row& row, Line& line, int ports) {
  const Bits handle = line.set(ports);
  Bits named = handle;
  Exact twice_the_limit = 2 * handle.count();
  while (line.has_more()) {
    twice_the_limit += read_subtour(row, line, ports);
    named |= row.terms.back().tails;
  }
  // An edge with an end in none of the sets counts 1 at most, which is rounded down to 0.
  row.terms.push_back({handle, named});
  row.terms.push_back({named, handle});
  row.halved = true;
  return twice_the_limit.value / 2;
}

Exact read_star(Row& row, Line& line, int ports) {
  const Exact handles = line.number();
  require(handles >= 1, "a star needs a handle");
  Exact limit = 0;
  List<int> height(ports);
  while (handles > std::ssize(row.terms)) {
    const Bits handle = line.set(ports);
    require(row.terms.empty() || handle.within(row.terms.back().tails),
            "a handle is not within the one before");
    for (const int port : handle) ++height[port];
    row.terms.push_back({handle, handle});
    limit += handle.count();
  }
  Bits in_teeth(ports);
  int teeth = 0;
  for (; line.has_more(); ++teeth) {
    const Exact weight = line.number();
    const Bits tooth = read_proper_set(line, ports);
    require(!tooth.meets(in_teeth), "two teeth share a port");
    in_teeth |= tooth;
    List<int> heights;
    for (const int port : tooth) heights.push_back(height[port]);
    std::ranges::sort(heights);
    require(heights.front() == 0 && heights.back() == handles,
            "a tooth lacks the lowest or the greatest height");
    for (std::size_t at = 1; at < heights.size(); ++at) {
      require(weight >= heights[at] - heights[at - 1], "a tooth weighs less than a step between its heights");
    }
    row.terms.push_back({tooth, tooth, weight});
    limit += weight * (tooth.count() - 1);
  }
  require(teeth % 2 == 1, "the number of teeth is even");
  return limit - handles * ((teeth + 1) / 2);
}

// An arc leaves its tail v at port 2v + 1, and enters its head v at port 2v. Every tour has the edges between
// twins.
void move_from_twins_to_nodes(Row& row, int n) {
  List<Exact> between_twins(n);
  for (Term& term : row.terms) {
    Term on_nodes{Bits(n), Bits(n), term.weight};
    for (const int port : term.tails) {
      if (port % 2 == 1) on_nodes.tails.add(port / 2);
      if (port % 2 == 1 && term.heads.has(port - 1)) between_twins[port / 2] += term.weight;
    }
    for (const int port : term.heads) {
      if (port % 2 == 0) on_nodes.heads.add(port / 2);
    }
    term = std::move(on_nodes);
  }
  for (const Exact weight : between_twins) row.limit -= row.halved ? weight.value / 2 : weight;
}

}  // namespace

Row read_port_row(const State& state, Line& line) {
  const Problem& problem = *state.problem;
  require(problem.full, "this needs a full problem");
  const auto read = line.keyword == "subtour"  ? read_subtour
                    : line.keyword == "parity" ? read_parity
                                               : read_star;
  Row row;
  const Exact stated = line.number();
  set_limit(row, stated, read(row, line, problem.directed ? 2 * problem.n : problem.n));
  if (problem.directed) move_from_twins_to_nodes(row, problem.n);
  return row;
}

}  // namespace tspcp::verifier
