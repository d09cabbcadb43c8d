#include "core/problem/schedule/resource.h"

namespace tspcp {
namespace {

template <class Resource>
Cost least_value_along(const Timeline& line, std::span<const int> nodes) {
  using State = typename Resource::State;
  std::vector<State> front;
  std::vector<State> next;
  Resource::start(line, line.opens(0), [&](State state) { front.push_back(state); });
  int from = line.source();
  for (std::size_t place = 0; place <= nodes.size(); ++place) {
    const int to = place < nodes.size() ? nodes[place] : line.target();
    const Leg leg = line.leg(std::exchange(from, to), to);
    if (leg.cost == kInfinity) return kInfinity;
    for (const State& state : front) {
      if (state.time + leg.travel > line.closes(to)) continue;
      Resource::extend(line, state, leg, kInfinity,
                       [&](State served, Cost) { add_to_front<Resource>(next, served); });
    }
    front.swap(next);
    next.clear();
  }
  Cost least = kInfinity;
  for (const State& state : front) least = std::min(least, Resource::value(state));
  return least;
}

}  // namespace

Cost value_along(const Circuit& circuit, std::span<const int> nodes) {
  return with_resources(circuit, [&]<class Outward>(Outward, auto) {
    return least_value_along<Outward>(Timeline(circuit), nodes);
  });
}

}  // namespace tspcp
