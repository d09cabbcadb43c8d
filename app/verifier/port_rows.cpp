// The rows on ports. Each reader gives the row its terms, on ports, and returns the limit by its rule.
#include "app/verifier/rules.h"

namespace tspcp::verifier {

// Adds a multiple of the subtour row of the next set.
static Exact read_subtour(Row& row, Reader& line, int ports, Exact weight) {
  const Bits set = line.set(ports);
  require(set.count() > 0 && set.count() < ports, "a set is empty or has all ports");
  row.terms.push_back({set, set, weight});
  return weight * (set.count() - 1);
}

static Exact read_parity(Row& row, Reader& line, int ports) {
  const Bits handle = line.set(ports);
  Bits named = handle;
  Exact sum = 2 * handle.count();
  while (line.fields.more) {
    sum += read_subtour(row, line, ports, 1);
    named |= row.terms.back().tails;
  }
  // An edge with an end in none of the sets counts 1 at most, which is rounded down to 0.
  row.terms.insert(row.terms.end(), {{handle, named}, {named, handle}});
  row.halved = true;
  return sum.value / 2;
}

static Exact read_star(Row& row, Reader& line, int ports) {
  const Exact handles = line.number();
  require(handles >= 1, "a star needs a handle");
  Exact limit = 0;
  List<int> height(ports);
  while (handles > std::ssize(row.terms)) {
    const Bits handle = line.set(ports);
    require(row.terms.empty() || handle.within(row.terms.back().tails), "the handles are not nested");
    for (const int port : handle.members()) ++height[port];
    row.terms.push_back({handle, handle});
    limit += handle.count();
  }
  int teeth = 0;
  for (Bits in_teeth{ports}; line.fields.more; ++teeth) {
    limit += read_subtour(row, line, ports, line.number());
    const Term& tooth = row.terms.back();
    require(!tooth.tails.meets(in_teeth), "two teeth share a port");
    in_teeth |= tooth.tails;
    List<int> heights;
    for (const int port : tooth.tails.members()) heights.push_back(height[port]);
    std::ranges::sort(heights);
    require(heights.front() == 0 && heights.back() == handles, "a tooth lacks the height 0 or h");
    std::adjacent_difference(heights.begin(), heights.end(), heights.begin());
    require(tooth.weight >= std::ranges::max(heights), "a tooth weighs less than a step between its heights");
  }
  require(teeth % 2 == 1, "the number of teeth is even");
  return limit - handles * ((teeth + 1) / 2);
}

void read_port_row(const State& state, Reader& line, Row& row) {
  const int n = state.n, ports = state.directed ? 2 * n : n;
  const Exact stated = line.number();
  if (line.keyword == "subtour") row.set_limit(stated, read_subtour(row, line, ports, 1));
  if (line.keyword == "parity") row.set_limit(stated, read_parity(row, line, ports));
  if (line.keyword == "star") row.set_limit(stated, read_star(row, line, ports));
  if (!state.directed) return;
  // An arc leaves a node v at port 2v + 1, and enters it at port 2v. Every tour has the edges between twins.
  List<Exact> between_twins(n);
  for (Term& term : row.terms) {
    const Term on_ports = std::exchange(term, {Bits{n}, Bits{n}, term.weight});
    for (int v = 0; v < n; ++v) {
      if (on_ports.tails.has(2 * v + 1)) term.tails.add(v);
      if (on_ports.heads.has(2 * v)) term.heads.add(v);
      if (term.tails.has(v) && term.heads.has(v)) between_twins[v] += term.weight;
    }
  }
  for (const Exact weight : between_twins) row.limit -= row.halved ? weight.value / 2 : weight;
}

}  // namespace tspcp::verifier
